package bnmf.enhancer.bench.training.loss;

import static bnmf.enhancer.stft.Spectra.TINY;
import static bnmf.enhancer.stft.Subbands.COUNT;

import bnmf.enhancer.bench.training.data.Target;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.stft.Subbands;

/**
 * The squared error of magnitudes that are compressed to resemble loudness. The wanted ones are lowered where the noisy
 * phase is wrong, because a bin of the wrong phase adds roughness and no speech.
 */
final class CompressedError implements Term {
    private static final float COMPRESSION = 0.3f;
    private static final float PHASE_SHARE = 0.3f;

    private final Kernels kernels;
    private final boolean onlyLosses;
    private final float[] inverseWidths = new float[COUNT];
    private final float[] importance = new float[COUNT];
    private final float[] output = new float[COUNT];
    private final float[] wanted = new float[COUNT];

    /** Creates the error of all bands, or only of those that come out too weak. */
    CompressedError(Kernels kernels, boolean onlyLosses) {
        this.kernels = kernels;
        this.onlyLosses = onlyLosses;
        for (int b = 0; b < COUNT; b++) {
            inverseWidths[b] = 1f / (Subbands.firstBin(b + 1) - Subbands.firstBin(b));
            // A wide band counts for more than one bin, and for less than all that it has.
            importance[b] = (b < Subbands.SINGLE ? 1 : 3) / 256f;
        }
    }

    @Override
    public double measure(float[][] gains, Target[] targets, float weight, float[][] slopes) {
        double sum = 0;
        for (int t = 0; t < gains.length; t++) {
            sum += measure(gains[t], targets[t], weight / gains.length, slopes[t]);
        }
        return sum / gains.length;
    }

    private float measure(float[] gains, Target target, float weight, float[] slopes) {
        for (int b = 0; b < COUNT; b++) {
            output[b] = gains[b] * gains[b] * target.noisy()[b] * inverseWidths[b] + TINY * TINY;
            wanted[b] = target.wanted()[b] * inverseWidths[b] + TINY * TINY;
        }
        compress(output);
        compress(wanted);
        float sum = 0;
        for (int b = 0; b < COUNT; b++) {
            float inPhase = onlyLosses
                    ? 1
                    : target.cross()[b] / ((float) Math.sqrt(target.noisy()[b] * target.wanted()[b]) + TINY);
            float error = output[b] - wanted[b] * (1 - PHASE_SHARE + PHASE_SHARE * inPhase);
            error = onlyLosses ? 0.5f * (error - Math.abs(error)) : error;
            sum += importance[b] * error * error;
            slopes[b] += weight * importance[b] * 2 * error * COMPRESSION * output[b] / gains[b];
        }
        return sum;
    }

    private void compress(float[] power) {
        kernels.log(power, power);
        for (int b = 0; b < COUNT; b++) {
            power[b] *= COMPRESSION / 2;
        }
        kernels.exp(power, power);
    }
}
