package bnmf.enhancer.echo;

import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Spectra;

/**
 * Follows the drift between the clocks of a loudspeaker and a microphone. That slides the echo path along, by up to three
 * samples a second at 16 kHz, which is too fast for the filter to learn. But it shows in the filter's steps, as a turn of
 * each bin in proportion to its frequency. This loop turns the coefficients until the steps no longer do.
 */
final class ClockDrift {
    private static final float MOST_DRIFT = 400e-6f;

    /** Less than this is more likely the loop's own error: most loudspeakers and microphones share one clock. */
    private static final float LEAST_DRIFT = 12e-6f;

    private static final float LOOP_GAIN = 0.03f;

    /** Bins up to about 3.5 kHz are read. */
    private static final int READ_BINS = 112;

    /** The radians by which the first bin turns in a block, for a drift of one. */
    private final float radians;

    /** The radians by which the first bin turns in a block. */
    private float slope;

    private float turned;
    private float leverage;

    ClockDrift(FrameLayout layout) {
        radians = (float) (2 * Math.PI * layout.step() / layout.fftSize());
    }

    /** Takes in a partition's coefficients, and the step that is about to be added, before its weighting. */
    void observe(Complex weights, Complex step, float[] stepWeights) {
        for (int k = 1; k < READ_BINS; k++) {
            float real = weights.real()[k];
            float imaginary = weights.imaginary()[k];
            turned += k * stepWeights[k] * (step.imaginary()[k] * real - step.real()[k] * imaginary);
            leverage += k * k * (real * real + imaginary * imaginary + stepWeights[k]);
        }
    }

    /** Ends a block's observations. */
    void conclude() {
        float limit = MOST_DRIFT * radians;
        float seen = Math.max(-limit, Math.min(limit, turned / (leverage + Spectra.TINY)));
        slope = Math.max(-limit, Math.min(limit, slope + LOOP_GAIN * seen));
        turned = 0;
        leverage = 0;
    }

    /** Turns so many partitions by a block's drift. It overwrites {@code turns}, which has room for every bin. */
    void apply(Complex[] weights, int count, Complex turns) {
        if (Math.abs(slope) < LEAST_DRIFT * radians) {
            return;
        }
        double cosine = 1 - (double) slope * slope / 2;
        double real = 1;
        double imaginary = 0;
        for (int k = 0; k < turns.real().length; k++) {
            turns.real()[k] = (float) real;
            turns.imaginary()[k] = (float) imaginary;
            double next = real * cosine - imaginary * slope;
            imaginary = real * slope + imaginary * cosine;
            real = next;
        }
        for (int p = 0; p < count; p++) {
            weights[p].multiply(turns);
        }
    }

    void reset() {
        slope = 0;
    }
}
