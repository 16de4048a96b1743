package bnmf.enhancer.sampled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.Signals;
import bnmf.enhancer.settings.Settings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnhancedAudioTest {
    private static final int RATE = 16_000;

    @ParameterizedTest
    @CsvSource({
        "PCM_SIGNED, 16, false, 1, 1, 55",
        "PCM_SIGNED, 16, true, 2, 1, 55",
        "PCM_SIGNED, 16, false, 1, 20, 55",
        "PCM_SIGNED, 24, false, 2, 20, 70",
        "PCM_SIGNED, 32, true, 1, 20, 70",
        "PCM_FLOAT, 32, false, 1, 1, 100",
        "PCM_UNSIGNED, 8, false, 1, 5, 20",
        "ULAW, 8, false, 1, 1, 28",
        "ALAW, 8, false, 2, 5, 28"
    })
    void aStreamKeepsItsFormatLengthAndTime(
            String encoding, int bits, boolean bigEndian, int channels, double gain, double snr) throws IOException {
        AudioFormat format = format(new Encoding(encoding), bits, channels, bigEndian);
        float[] noisy = Signals.sum(Signals.voice(RATE, RATE), Signals.noise(RATE, 0.01, 1));
        float[] input = Signals.of(RATE * channels, n -> Math.max(-0.99, Math.min(0.99, gain * noisy[n / channels])));
        float[] whole = Enhancer.create(Settings.defaults(), RATE, channels).enhance(floats(stream(input, format)));

        AudioInputStream enhanced = EnhancedAudio.of(stream(input, format));

        assertThat(enhanced.getFormat().matches(format)).isTrue();
        assertThat(enhanced.getFrameLength()).isEqualTo(RATE);
        float[] output = floats(enhanced);
        assertThat(output).hasSameSizeAs(input);
        assertThat(Signals.snr(Signals.of(whole.length, n -> Math.max(-1, Math.min(1, whole[n]))), output))
                .isGreaterThan(snr);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 511, 513, 5000})
    void aStreamOfUnknownLengthEndsWithItsSource(int frames) throws IOException {
        AudioInputStream source = new AudioInputStream(
                new ByteArrayInputStream(new byte[2 * frames]),
                new AudioFormat(RATE, 16, 1, true, false),
                AudioSystem.NOT_SPECIFIED);

        assertThat(EnhancedAudio.of(source).readAllBytes()).hasSize(2 * frames);
    }

    @Test
    void itReadsNoFurtherAheadThanTheDelay() throws IOException {
        ByteArrayInputStream bytes = new ByteArrayInputStream(new byte[2 * RATE]);
        EnhancedAudio.of(new AudioInputStream(bytes, new AudioFormat(RATE, 16, 1, true, false), RATE))
                .readNBytes(320);

        assertThat(2 * RATE - bytes.available()).isEqualTo(320 + 2 * 512);
    }

    @Test
    void anUnfitFormatIsNamed() {
        AudioFormat gsm = new AudioFormat(new Encoding("GSM"), 8000, -1, 1, 33, 50, false);

        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> EnhancedAudio.of(new AudioInputStream(new ByteArrayInputStream(new byte[33]), gsm, 1)))
                .withMessageContaining("GSM");
    }

    private static AudioFormat format(Encoding encoding, int bits, int channels, boolean bigEndian) {
        return new AudioFormat(encoding, RATE, bits, channels, bits / 8 * channels, RATE, bigEndian);
    }

    private static AudioInputStream stream(float[] samples, AudioFormat format) {
        int channels = format.getChannels();
        ByteBuffer bytes = ByteBuffer.allocate(2 * samples.length);
        for (float sample : samples) {
            bytes.putShort((short) (sample * 32_768));
        }
        AudioFormat plain = format(Encoding.PCM_SIGNED, 16, channels, true);
        return AudioSystem.getAudioInputStream(
                format,
                new AudioInputStream(new ByteArrayInputStream(bytes.array()), plain, samples.length / channels));
    }

    private static float[] floats(AudioInputStream stream) throws IOException {
        int channels = stream.getFormat().getChannels();
        AudioInputStream linear = stream.getFormat().getSampleSizeInBits() > 8
                ? stream
                : AudioSystem.getAudioInputStream(format(Encoding.PCM_SIGNED, 16, channels, false), stream);
        ByteBuffer bytes =
                ByteBuffer.wrap(AudioSystem.getAudioInputStream(format(Encoding.PCM_FLOAT, 32, channels, true), linear)
                        .readAllBytes());
        return Signals.of(bytes.capacity() / 4, n -> bytes.getFloat(4 * n));
    }
}
