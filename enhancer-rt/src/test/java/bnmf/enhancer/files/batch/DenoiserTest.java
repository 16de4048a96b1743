package bnmf.enhancer.files.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.Signals;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Settings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DenoiserTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"AUTO, false", "AUTO, true", "ONLINE, false", "HMM, false", "SUPERVISED, false"})
    void aFileComesOutTheSameWhateverCameBeforeIt(Method method, boolean lowLatency) {
        Settings.Builder builder = Settings.builder().method(method).latency(lowLatency ? Latency.LOW : Latency.NORMAL);
        if (method == Method.SUPERVISED) {
            builder.noiseModels(Settings.defaults().noiseModels().subList(0, 1));
        }
        Settings settings = builder.build();
        Denoiser used = denoiser(settings);
        Random random = new Random(5);
        Path input = folder.resolve("in.wav");

        for (int rate : new int[] {16_000, 16_000, 16_000, 44_100, 44_100, 8_000, 8_000}) {
            int length = random.nextInt(3 * rate);
            float[] noise = Signals.noise(length, Math.pow(10, -1 - 2 * random.nextDouble()), random.nextLong());
            new Recording(Signals.sum(Signals.voice(length, rate), noise), rate).write(input, Encoding.FLOAT_32);

            assertThat(run(used, "used.wav")).hasSameBinaryContentAs(run(denoiser(settings), "new.wav"));
        }
    }

    /** The lengths lie around the end of a block, and beyond all the blocks that go round. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 65_536 - 512, 65_536, 65_537, 420_000})
    void threeThreadsGiveTheBitsThatTheLibraryGives(int length) {
        Settings settings = Settings.builder().method(Method.ONLINE).build();
        float[] noisy = Signals.sum(Signals.voice(length, 48_000), Signals.noise(length, 0.02, length));
        new Recording(noisy, 48_000).write(folder.resolve("in.wav"), Encoding.FLOAT_32);

        Recording out = Recording.read(
                run(denoiser(settings), "out.wav"), damage -> assertThat(damage).isNull());

        assertThat(out.samples()).isEqualTo(Enhancer.create(settings, 48_000, 1).enhance(noisy));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 32_768, 250_000})
    void stereoWithLongSilenceGivesTheBitsThatTheLibraryGives(int frames) throws IOException {
        float[] noisy = Signals.sum(Signals.voice(2 * frames, 88_200), Signals.noise(2 * frames, 0.02, frames));
        // Digital silence is skipped, and after 3 s the engine starts from cold.
        Arrays.fill(noisy, frames / 3, 5 * frames / 3, 0f);
        PcmFormat format = new PcmFormat(44_100, 2, Encoding.FLOAT_32);
        ByteBuffer raw = ByteBuffer.allocate(Float.BYTES * noisy.length).order(ByteOrder.LITTLE_ENDIAN);
        raw.asFloatBuffer().put(noisy);
        Files.write(folder.resolve("in.wav"), raw.array());
        Denoiser denoiser = new Denoiser(
                new Engines(seconds -> {}, Settings.defaults(), false),
                new Choices(format, true, false, 0, 0, Extras.NONE),
                warning -> {});
        float[] expected = Enhancer.create(Settings.defaults(), 44_100, 2).enhance(noisy);

        for (String name : new String[] {"new.wav", "used.wav"}) {
            byte[] wav = Files.readAllBytes(run(denoiser, name));
            float[] output = new float[noisy.length];
            ByteBuffer.wrap(wav, wav.length - raw.capacity(), raw.capacity())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asFloatBuffer()
                    .get(output);

            assertThat(output).isEqualTo(expected);
        }
    }

    @Test
    void whatAnotherRunWritesMeanwhileIsNotReplaced() {
        new Recording(Signals.voice(8000, 16_000), 16_000).write(folder.resolve("in.wav"), Encoding.SIGNED_16);
        Path output = folder.resolve("out.wav");
        Denoiser denoiser = new Denoiser(
                new Engines(seconds -> PendingFile.write(output, "theirs"), Settings.defaults(), false),
                new Choices(null, false, false, 0, 0, Extras.NONE),
                warning -> {});

        assertThatThrownBy(() -> run(denoiser, "out.wav")).hasMessageContaining("give --force");

        assertThat(output).hasContent("theirs");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.wav", "out.wav");
    }

    private Path run(Denoiser denoiser, String name) {
        denoiser.run(folder.resolve("in.wav"), folder.resolve(name), share -> {});
        return folder.resolve(name);
    }

    private static Denoiser denoiser(Settings settings) {
        return new Denoiser(
                new Engines(seconds -> {}, settings, false),
                new Choices(null, true, false, 0, 0, Extras.NONE),
                warning -> {});
    }
}
