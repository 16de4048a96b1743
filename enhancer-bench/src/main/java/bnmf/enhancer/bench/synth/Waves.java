package bnmf.enhancer.bench.synth;

import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.stft.Spectra;
import java.nio.FloatBuffer;
import java.util.List;

/** Arithmetic on signals. Methods that take a signal first change it in place, and return it. */
public final class Waves {
    public static final int RATE = Spectra.SAMPLE_RATE;

    private Waves() {}

    /** Returns the samples in a duration at 16 kHz, and at least one. */
    public static int samples(double seconds) {
        return Math.max(1, (int) (seconds * RATE));
    }

    public static float[] scale(float[] signal, double gain) {
        float factor = (float) gain;
        for (int n = 0; n < signal.length; n++) {
            signal[n] *= factor;
        }
        return signal;
    }

    /** Scales to unit power. Silence stays as it is. */
    public static float[] normalise(float[] signal) {
        return scale(signal, 1 / Math.sqrt(Levels.power(signal) + 1e-20));
    }

    public static float[] multiply(float[] signal, float[] envelope) {
        for (int n = 0; n < signal.length; n++) {
            signal[n] *= envelope[n];
        }
        return signal;
    }

    /** Adds as much of a part as fits, starting at a sample that may lie before the signal's start. */
    public static float[] add(float[] signal, float[] part, int at, double gain) {
        float factor = (float) gain;
        for (int n = Math.max(0, -at); n < Math.min(part.length, signal.length - at); n++) {
            signal[at + n] += factor * part[n];
        }
        return signal;
    }

    /** Returns a new signal that plays the source from a sample on at some speed, going round at its end. */
    public static float[] replay(float[] source, int from, double speed, int length) {
        float[] result = new float[length];
        int last = source.length - 1;
        double position = from;
        for (int n = 0; n < length; n++) {
            int at = (int) position;
            float t = (float) (position - at);
            float before = source[at == 0 ? 0 : at - 1];
            float here = source[at];
            float next = source[at == last ? last : at + 1];
            float after = source[at + 2 > last ? last : at + 2];
            // A Catmull-Rom spline: its slight aliasing and dullness are only more variety.
            float curve = 2 * before - 5 * here + 4 * next - after + t * (3 * (here - next) + after - before);
            result[n] = here + 0.5f * t * (next - before + t * curve);
            position = position + speed >= source.length ? (position + speed) % source.length : position + speed;
        }
        return result;
    }

    /** Fades a sound in and out, each over so many samples. */
    public static float[] fade(float[] sound, int edge) {
        for (int n = 0; n < sound.length; n++) {
            sound[n] *= Math.min(1, Math.min(n, sound.length - n) / (float) edge);
        }
        return sound;
    }

    /** Returns a new signal of the parts, one after the other. */
    public static float[] endToEnd(List<float[]> parts) {
        FloatBuffer all = FloatBuffer.allocate(
                parts.stream().mapToInt(part -> part.length).sum());
        parts.forEach(all::put);
        return all.array();
    }
}
