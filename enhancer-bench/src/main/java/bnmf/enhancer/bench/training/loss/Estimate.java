package bnmf.enhancer.bench.training.loss;

import static bnmf.enhancer.stft.Subbands.COUNT;

import bnmf.enhancer.bench.training.data.Target;
import java.util.Arrays;

/**
 * What comes out in one frame, band by band, and the loss's slopes for it. With the {@link Target} these two sums give the
 * exact error.
 */
final class Estimate {
    final float[] power = new float[COUNT];

    /** The real part of the product of the output's spectrum and the wanted one. */
    final float[] cross = new float[COUNT];

    final float[] powerSlopes = new float[COUNT];
    final float[] crossSlopes = new float[COUNT];
    final float[] gainSlopes = new float[COUNT];

    /** Becomes what gains let through, with no slopes yet. */
    void set(float[] gains, Target target) {
        float[] noisy = target.noisy();
        float[] product = target.cross();
        for (int b = 0; b < COUNT; b++) {
            power[b] = gains[b] * gains[b] * noisy[b];
            cross[b] = gains[b] * product[b];
        }
        Arrays.fill(powerSlopes, 0f);
        Arrays.fill(crossSlopes, 0f);
    }

    /** Sets the slopes for the gains from the others. */
    void passBack(float[] gains, Target target) {
        float[] noisy = target.noisy();
        float[] product = target.cross();
        for (int b = 0; b < COUNT; b++) {
            gainSlopes[b] = 2 * gains[b] * noisy[b] * powerSlopes[b] + product[b] * crossSlopes[b];
        }
    }
}
