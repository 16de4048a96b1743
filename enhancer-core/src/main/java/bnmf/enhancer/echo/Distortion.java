package bnmf.enhancer.echo;

import bnmf.enhancer.stft.Complex;
import java.util.Arrays;

/**
 * How the loudspeaker's gain depends on the size of a sample: the first half of a Hammerstein model, whose second is the
 * {@link EchoPath}. A small loudspeaker flattens the peaks of speech, often more on one side, and no linear filter can
 * predict that. The gain is 1 for small samples, and is learned at each doubling from there to full scale.
 */
final class Distortion {
    /** Distortion has about the spectrum of the sound, and this share of white noise. */
    private static final float WHITE = 0.05f;

    private static final int LEAST_EXPONENT = -6;
    private static final float SMALL = 1f / (1 << -LEAST_EXPONENT);

    /** On each side: the one that is fixed at {@link #SMALL}, and the six up to full scale. */
    private static final int KNOTS = 1 - LEAST_EXPONENT;

    /** How far a gain is taken to be from 1 at first, and to wander between two lessons, as variances. */
    private static final float FIRST_VARIANCE = 0.02f;

    private static final float WANDER = 1e-4f;

    private static final float DAMPING = 0.6f;
    private static final float LEAST_GAIN = 0.05f;
    private static final float MOST_GAIN = 1.5f;

    /** The knots of the positive side, and then those of the negative. */
    private final float[] gains = new float[2 * KNOTS];

    private final float[] variances = new float[2 * KNOTS];
    private final float[] slopes = new float[2 * KNOTS];
    private final float[] curvatures = new float[2 * KNOTS];

    Distortion() {
        reset();
    }

    /** Changes the samples from an index on into what the loudspeaker plays. */
    void play(float[] samples, int from) {
        for (int n = from; n < samples.length; n++) {
            float sample = samples[n];
            if (Math.abs(sample) > SMALL) {
                int knot = knotUnder(sample);
                samples[n] *= gains[knot] + shareOfNext(sample) * (gains[knot + 1] - gains[knot]);
            }
        }
    }

    /**
     * Takes in what the error says of one sample that was played.
     *
     * @param slope how much likelier the error would be if that sample had been larger
     * @param curvature how sure of that the error can be
     */
    void observe(float sample, float slope, float curvature) {
        if (Math.abs(sample) > SMALL) {
            int knot = knotUnder(sample);
            float upper = sample * shareOfNext(sample);
            slopes[knot] += slope * (sample - upper);
            slopes[knot + 1] += slope * upper;
            curvatures[knot] += curvature * sample * (sample - upper);
            curvatures[knot + 1] += curvature * sample * upper;
        }
    }

    /**
     * Moves each gain as a Kalman filter of its own would. The blocks that are being echoed were played with the old gains,
     * so a step shows only later, and one that is too large for that lag would swing.
     */
    void conclude() {
        for (int knot = 0; knot < gains.length; knot++) {
            if (knot % KNOTS > 0 && curvatures[knot] > 0) {
                variances[knot] = variances[knot] / (1 + variances[knot] * curvatures[knot]) + WANDER;
                float step = Math.min(variances[knot], DAMPING / curvatures[knot]) * slopes[knot];
                gains[knot] = Math.max(LEAST_GAIN, Math.min(MOST_GAIN, gains[knot] + step));
            }
            slopes[knot] = 0;
            curvatures[knot] = 0;
        }
    }

    void reset() {
        Arrays.fill(gains, 1f);
        Arrays.fill(variances, FIRST_VARIANCE);
    }

    private static int knotUnder(float sample) {
        return Math.min(Math.getExponent(sample) - LEAST_EXPONENT, KNOTS - 2) + (sample < 0 ? KNOTS : 0);
    }

    /** The fraction of a float is how far it lies from one power of two to the next. */
    private static float shareOfNext(float sample) {
        return Math.abs(sample) >= 1 ? 1 : (Float.floatToRawIntBits(sample) & 0x7fffff) / (float) 0x800000;
    }

    /** Returns how much a sample's distortion weighs in an error, through this path and with these weights of its bins. */
    static float curvature(Complex path, float[] weights, float[] farPower, int fftSize) {
        float shaped = 0;
        float white = 0;
        float total = EchoPath.LEAST_POWER;
        for (int k = 0; k < path.real().length; k++) {
            float sureness = (path.real()[k] * path.real()[k] + path.imaginary()[k] * path.imaginary()[k]) * weights[k];
            shaped += sureness * farPower[k];
            white += sureness;
            total += farPower[k];
        }
        return (WHITE * white + shaped / total * fftSize / 2) / 2;
    }
}
