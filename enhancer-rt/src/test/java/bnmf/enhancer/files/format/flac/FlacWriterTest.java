package bnmf.enhancer.files.format.flac;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Programs;
import bnmf.enhancer.Signals;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.files.format.AudioWriter;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlacWriterTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"SIGNED_8, 2", "SIGNED_16, 1", "SIGNED_16, 2", "SIGNED_24, 2", "SIGNED_24, 3"})
    void flacGivesBackEverySampleOfTheHardestSignals(Encoding encoding, int channels) throws IOException {
        Programs.need("flac");
        Random random = new Random(encoding.bits() + channels);
        float[] audio = new float[(140 * FrameEncoder.BLOCK_SIZE + random.nextInt(5)) * channels];
        for (int start = 0; start < audio.length; start += FrameEncoder.BLOCK_SIZE * channels) {
            for (int channel = 0; channel < channels; channel++) {
                int kind = random.nextInt(7);
                for (int n = 0, at = start + channel;
                        n < FrameEncoder.BLOCK_SIZE && at < audio.length;
                        n++, at += channels) {
                    audio[at] = sample(kind, n, audio[Math.max(0, at - 1)], random);
                }
            }
        }
        ByteBuffer expected = ByteBuffer.allocate(audio.length * encoding.bytes());
        encoding.encode(audio, 0, audio.length, expected);

        Path file = write(new PcmFormat(44_100, channels, encoding), audio);

        byte[] decoded = Programs.run("flac", "-sdc", "--force-raw-format", "--endian=little", "--sign=signed", file)
                .succeeded()
                .output();
        assertThat(Arrays.mismatch(decoded, expected.array())).isEqualTo(-1);
    }

    @Test
    void theSameSoundOnBothChannelsTakesLittleMoreThanOne() throws IOException {
        float[] mono = Signals.sum(Signals.tone(20_000, 300, 44_100, 0.5), Signals.noise(20_000, 0.001, 1));

        long one = Files.size(write(new PcmFormat(44_100, 1, Encoding.SIGNED_16), mono));
        long both =
                Files.size(write(new PcmFormat(44_100, 2, Encoding.SIGNED_16), Signals.of(40_000, n -> mono[n / 2])));

        assertThat(one).isLessThan(20_000 * 10 / 8);
        assertThat(both).isLessThan(one + 100);
    }

    /** Silence, lone spikes, full-scale noise, the highest tone, a low one, and the neighbour's sample or its opposite. */
    private static float sample(int kind, int n, float neighbour, Random random) {
        return switch (kind) {
            case 0 -> 0;
            case 1 -> random.nextInt(300) == 0 ? -1 : 0;
            case 2 -> random.nextBoolean() ? 1 : -1;
            case 3 -> n % 2 == 0 ? 1 : -1;
            case 4 -> (float) Math.sin(n * 0.02);
            case 5 -> neighbour;
            default -> -neighbour;
        };
    }

    private Path write(PcmFormat format, float[] audio) throws IOException {
        try (PendingFile file = new PendingFile(folder.resolve("out.flac"))) {
            AudioWriter writer = new FlacWriter(file.channel(), format, new Tags());
            int frames = audio.length / format.channels();
            for (int done = 0; done < frames; done += 5000) {
                writer.write(audio, done * format.channels(), Math.min(5000, frames - done));
            }
            writer.finish();
            file.commit();
        }
        return folder.resolve("out.flac");
    }
}
