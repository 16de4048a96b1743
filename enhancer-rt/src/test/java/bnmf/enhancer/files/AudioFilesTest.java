package bnmf.enhancer.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Programs;
import bnmf.enhancer.Signals;
import bnmf.enhancer.Sound;
import bnmf.enhancer.files.format.AudioWriter;
import bnmf.enhancer.files.format.flac.FlacWriter;
import bnmf.enhancer.files.format.iff.AiffWriter;
import bnmf.enhancer.files.format.iff.WavWriter;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AudioFilesTest {
    private static final int FRAMES = 9000;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "wav, -c:a pcm_u8, 0",
        "wav, -c:a pcm_s16le, 0",
        "wav, -c:a pcm_s24le, 0",
        "wav, -c:a pcm_s32le, 1e-7",
        "wav, -c:a pcm_f32le, 0",
        "wav, -c:a pcm_f64le, 0",
        "wav, -c:a pcm_alaw, 0",
        "wav, -c:a pcm_mulaw, 0",
        "wav, -rf64 always, 0",
        "wav, -ac 6, 0",
        "wav, -c:a adpcm_ima_wav, 0",
        "aiff, -c:a pcm_s16be, 0",
        "aiff, -c:a pcm_s24be, 0",
        "aiff, -c:a pcm_f32be, 0",
        "flac, -sample_fmt s16, 0",
        "flac, -sample_fmt s32, 0",
        "ogg, -c:a libvorbis, 1e-4",
        "mp3, -b:a 128k, 2e-4",
        "ipod, -c:a aac, 1e-4",
        "mpegts, -c:a mp2, 1e-4",
        "opus, -b:a 64k, 1e-4"
    })
    void decodesByContentWhatFfmpegDecodes(String container, String options, float tolerance) throws IOException {
        Path file = encoded(container, options);
        FloatBuffer expected = ByteBuffer.wrap(Programs.run("ffmpeg", "-v", "error", "-i", file, "-f", "f32le", "-")
                        .succeeded()
                        .output())
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();

        float[] samples = samples(AudioFiles.open(file));

        // ffmpeg may keep a Vorbis stream's last packet whole, past the length that the stream states.
        assertThat(samples).hasSize(container.equals("ogg") ? 2 * FRAMES : expected.limit());
        int common = Math.min(samples.length, expected.limit());
        assertThat(Arrays.copyOf(samples, common))
                .containsExactly(Signals.of(common, expected::get), within(tolerance));
    }

    @Test
    void readsBigEndianWavAsSoxWritesIt() throws IOException {
        Programs.need("sox");
        Path plain = encoded("wav", "-c:a pcm_s16le");
        Programs.run("sox", "-t", "wav", plain, "-B", folder.resolve("rifx.wav"))
                .succeeded();

        assertThat(samples(AudioFiles.open(folder.resolve("rifx.wav")))).isEqualTo(samples(AudioFiles.open(plain)));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -1, 0x7fffffff})
    void aStreamedHeaderIsReadToTheEnd(int size) throws IOException {
        byte[] wav = wav();
        ByteBuffer.wrap(wav).order(ByteOrder.LITTLE_ENDIAN).putInt(wav.length - 2 * FRAMES - 4, size);
        AudioReader reader = AudioFiles.open(new ByteArrayInputStream(wav));

        assertThat(samples(reader)).hasSize(FRAMES);
        assertThat(reader.damage()).isEmpty();
    }

    @Test
    void readsTwentyFourBitsInFourBytesAsArecordWritesThem() throws IOException {
        ByteBuffer wav =
                ByteBuffer.allocate(52).order(ByteOrder.LITTLE_ENDIAN).put("RIFF\0\0\0\0WAVEfmt ".getBytes(UTF_8));
        wav.putInt(16)
                .putShort((short) 1)
                .putShort((short) 1)
                .putInt(48_000)
                .putInt(192_000)
                .putShort((short) 4)
                .putShort((short) 24);
        wav.put("data".getBytes(UTF_8)).putInt(8).putInt(0x400000).putInt(0xe00000);

        assertThat(samples(AudioFiles.open(new ByteArrayInputStream(wav.array()))))
                .containsExactly(0.5f, -0.25f);
    }

    @Test
    void aCutFileIsReadAsFarAsItGoes() throws IOException {
        byte[] wav = wav();
        AudioReader reader = AudioFiles.open(new ByteArrayInputStream(wav, 0, wav.length - 2001));

        assertThat(samples(reader)).hasSize(FRAMES - 1001);
        assertThat(reader.damage().orElseThrow()).contains("cut short");
    }

    @ParameterizedTest
    @CsvSource({"SIGNED_16, 1, 0", "SIGNED_16, 2, 257", "SIGNED_24, 2, 9000", "SIGNED_16, 6, 4096", "SIGNED_24, 1, 1"})
    void writesWhatTheReferenceDecodersRead(Encoding encoding, int channels, int frames) throws IOException {
        Programs.need("flac", "sox");
        PcmFormat format = new PcmFormat(44_100, channels, encoding);
        float[] audio = Signals.sum(
                Signals.tone(frames * channels, 300, 44_100, 1.2), Signals.noise(frames * channels, 0.01, 1));
        ByteBuffer expected = ByteBuffer.allocate(audio.length * encoding.bytes());
        encoding.encode(audio, 0, audio.length, expected);
        // sox reads no empty AIFF, not even its own.
        for (String name : frames == 0 ? List.of("out.wav", "out.flac") : List.of("out.wav", "out.aiff", "out.flac")) {
            try (PendingFile file = new PendingFile(folder.resolve(name))) {
                AudioWriter writer = name.endsWith("wav")
                        ? WavWriter.toFile(file.channel(), format, frames, new Tags())
                        : name.endsWith("aiff")
                                ? new AiffWriter(file.channel(), format, new Tags())
                                : new FlacWriter(file.channel(), format, new Tags());
                writer.write(audio, 0, frames);
                writer.finish();
                file.commit();
            }
            assertThat(Programs.run("sox", folder.resolve(name), "-t", "raw", "-")
                            .succeeded()
                            .output())
                    .isEqualTo(expected.array());
        }
        Programs.run("flac", "--test", "--silent", folder.resolve("out.flac")).succeeded();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sox -V1 -t s16 -r 16000 - -t aiff -", "ffmpeg -v error -f s16le -ar 16000 -i - -f aiff -"})
    void anAiffFromAPipeIsWhole(String writer) throws IOException {
        Programs.need("sox", "ffmpeg");
        wav();
        Programs.shell(folder, "sox own.wav -t raw - | " + writer + " | cat >piped")
                .succeeded();

        Sound piped = Sound.of(folder.resolve("piped"));

        assertThat(piped.samples())
                .isEqualTo(Sound.of(folder.resolve("own.wav")).samples());
        assertThat(piped.damage()).isEmpty();
    }

    @Test
    void aCutFileThatFfmpegReadsIsReported() throws IOException {
        Path file = encoded("wav", "-c:a adpcm_ima_wav");
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 5000));
        try (AudioReader reader = AudioFiles.open(file)) {
            while (reader.read(new float[1024]) > 0) {
                assertThat(reader.format().channels()).isEqualTo(2);
            }

            assertThat(reader.damage().orElseThrow()).contains("cut short");
        }
    }

    @Test
    void aReplacedFileStaysPrivate() throws IOException {
        Path target = Files.createTempFile(folder, "private", ".wav");
        PendingFile.write(target, "new");

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(target)))
                .isEqualTo("rw-------");
    }

    @Test
    void anOutputThatIsNotCommittedLeavesTheOldOne() throws IOException {
        Path target = Files.writeString(folder.resolve("out.wav"), "old");
        try (PendingFile file = new PendingFile(target)) {
            file.channel().write(ByteBuffer.allocate(100));
        }

        assertThat(folder.toFile().list()).containsExactly("out.wav");
        assertThat(target).hasContent("old");
    }

    private byte[] wav() throws IOException {
        new Recording(Signals.noise(FRAMES, 0.1, 1), 16_000).write(folder.resolve("own.wav"), Encoding.SIGNED_16);
        return Files.readAllBytes(folder.resolve("own.wav"));
    }

    /** The file's name never says what it holds. */
    private Path encoded(String container, String options) {
        Programs.need("ffmpeg");
        Programs.shell(
                        folder,
                        "ffmpeg -v error -f lavfi -i 'aevalsrc=0.5*sin(2000*t)|0.3*sin(9000*t*t+5000*t):s=44100' -af atrim=end_sample="
                                + FRAMES + " " + options + " -fflags +bitexact -f " + container + " audio.bin")
                .succeeded();
        return folder.resolve("audio.bin");
    }

    private static float[] samples(AudioReader reader) throws IOException {
        return Sound.of(reader).samples();
    }
}
