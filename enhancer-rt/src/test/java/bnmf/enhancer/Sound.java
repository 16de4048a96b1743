package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.files.AudioFiles;
import bnmf.enhancer.files.AudioReader;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** All that a reader gives, and how that compares with what another program decodes. */
public record Sound(PcmFormat format, float[] samples, Optional<String> damage) {
    public static Sound of(Path file) throws IOException {
        return of(AudioFiles.open(file));
    }

    /** Reads as from a pipe. */
    public static Sound of(byte[] bytes) throws IOException {
        return of(AudioFiles.open(new ByteArrayInputStream(bytes)));
    }

    public static Sound of(AudioReader reader) throws IOException {
        try (reader) {
            float[] all = new float[0];
            float[] block = new float[4096];
            int length = 0;
            for (int frames = reader.read(block); frames > 0; frames = reader.read(block)) {
                int count = frames * reader.format().channels();
                all = length + count > all.length ? Arrays.copyOf(all, 2 * (length + count)) : all;
                System.arraycopy(block, 0, all, length, count);
                length += count;
            }
            return new Sound(reader.format(), Arrays.copyOf(all, length), reader.damage());
        }
    }

    /** Returns bytes of little-endian floats as floats. */
    public static float[] floats(byte[] bytes) {
        FloatBuffer floats =
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        return Signals.of(floats.limit(), floats::get);
    }

    /** Fails unless it has these samples, and no damage. */
    public void is(float[] expected, float tolerance) {
        assertThat(damage).isEmpty();
        assertThat(expected).isNotEmpty();
        assertThat(samples.length).isEqualTo(expected.length);
        endsAs(expected, expected.length, tolerance);
    }

    /** Fails unless its last so many samples are the last of these. */
    public void endsAs(float[] expected, int count, float tolerance) {
        float worst = 0;
        for (int n = 1; n <= count; n++) {
            worst = Math.max(worst, Math.abs(samples[samples.length - n] - expected[expected.length - n]));
        }
        assertThat(worst).isLessThanOrEqualTo(tolerance);
    }
}
