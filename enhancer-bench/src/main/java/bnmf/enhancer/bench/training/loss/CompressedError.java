package bnmf.enhancer.bench.training.loss;

import static bnmf.enhancer.stft.Spectra.TINY;
import static bnmf.enhancer.stft.Subbands.COUNT;

import bnmf.enhancer.bench.training.data.Target;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.stft.Subbands;

/**
 * The squared error of magnitudes that are compressed to resemble loudness, with a share for the phase (Braun and Tashev,
 * 2021): a bin of the wrong phase adds roughness and no speech.
 */
final class CompressedError implements Term {
    private static final float COMPRESSION = 0.3f;
    private static final float PHASE_SHARE = 0.4f;

    private final Kernels kernels;
    private final boolean onlyLosses;
    private final float[] inverseWidths = new float[COUNT];
    private final float[] importance = new float[COUNT];
    private final float[] output = new float[COUNT];
    private final float[] wanted = new float[COUNT];
    private final float[] errors = new float[COUNT];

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
    public double measure(Estimate[] estimates, Target[] targets, float weight) {
        double sum = 0;
        for (int t = 0; t < estimates.length; t++) {
            compress(estimates[t].power, output);
            compress(targets[t].wanted(), wanted);
            compareMagnitudes(estimates[t], weight / estimates.length);
            if (!onlyLosses) {
                comparePhases(estimates[t], targets[t].wanted(), weight / estimates.length);
            }
            sum += Sums.total(errors);
        }
        return sum / estimates.length;
    }

    private void compareMagnitudes(Estimate estimate, float weight) {
        float spared = onlyLosses ? 0.5f : 0;
        for (int b = 0; b < COUNT; b++) {
            float error = output[b] - wanted[b];
            error -= spared * (error + Math.abs(error));
            errors[b] = importance[b] * error * error;
            estimate.powerSlopes[b] +=
                    weight * importance[b] * error * COMPRESSION * output[b] / (estimate.power[b] + TINY * TINY);
        }
    }

    private void comparePhases(Estimate estimate, float[] wantedPower, float weight) {
        for (int b = 0; b < COUNT; b++) {
            float power = estimate.power[b] + TINY * TINY;
            float norm = 1 / ((float) Math.sqrt(power) * (float) Math.sqrt(wantedPower[b] + TINY * TINY));
            float cosine = estimate.cross[b] * norm;
            float stake = 2 * PHASE_SHARE * importance[b] * output[b] * wanted[b];
            errors[b] += stake * (1 - cosine);
            estimate.powerSlopes[b] += weight * stake * (COMPRESSION * (1 - cosine) + cosine) / (2 * power);
            estimate.crossSlopes[b] -= weight * stake * norm;
        }
    }

    private void compress(float[] power, float[] out) {
        for (int b = 0; b < COUNT; b++) {
            out[b] = (power[b] + TINY * TINY) * inverseWidths[b];
        }
        kernels.log(out, out);
        for (int b = 0; b < COUNT; b++) {
            out[b] *= COMPRESSION / 2;
        }
        kernels.exp(out, out);
    }
}
