package bnmf.enhancer.bench.baseline;

import static bnmf.enhancer.stft.Spectra.PADDED_BINS;
import static bnmf.enhancer.stft.Spectra.TINY;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.method.Basis;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;

/** The maximum-likelihood activations of one frame under fixed dictionaries, by the multiplicative updates of KL-NMF. */
final class KlFit {
    /** Each frame starts from the last one's activations, mixed with this share of flat ones so that none stays zero. */
    private static final float FRESH = 0.2f;

    private final Basis[] bases;
    private final float[][] activations;
    private final float[][] steps;
    private final float[][] parts;
    private final float[] sum = Spectra.create();
    private final float[] ratio = Spectra.create();

    KlFit(Basis... bases) {
        this.bases = bases;
        activations = Arrays.stream(bases)
                .map(basis -> new float[Kernels.padded(basis.vectors())])
                .toArray(float[][]::new);
        steps = Arrays.stream(activations).map(float[]::clone).toArray(float[][]::new);
        parts = new float[bases.length][PADDED_BINS];
    }

    void setBasis(int source, Basis basis) {
        bases[source] = basis;
    }

    void fit(float[] magnitudes, int iterations) {
        float total = Sums.total(magnitudes) / bases.length + TINY;
        for (int s = 0; s < bases.length; s++) {
            for (int i = 0; i < bases[s].vectors(); i++) {
                activations[s][i] += FRESH * (total / bases[s].vectors() - activations[s][i]);
            }
        }
        explain();
        for (int iteration = 0; iteration < iterations; iteration++) {
            for (int k = 0; k < PADDED_BINS; k++) {
                ratio[k] = magnitudes[k] / sum[k];
            }
            for (int s = 0; s < bases.length; s++) {
                bases[s].geometricTransposedTimes(ratio, steps[s]);
                for (int i = 0; i < bases[s].vectors(); i++) {
                    activations[s][i] = activations[s][i] * steps[s][i] / bases[s].totals()[i] + TINY;
                }
            }
            explain();
        }
    }

    /** Returns one source's spectrum. */
    float[] part(int source) {
        return parts[source];
    }

    /** Returns the spectrum of all sources. It is positive. */
    float[] sum() {
        return sum;
    }

    /** Returns the multinomial log-likelihood of the frame last fitted, for one count. */
    double logLikelihood(Kernels kernels, float[] magnitudes) {
        kernels.log(sum, ratio);
        return Sums.dot(magnitudes, ratio) / (Sums.total(magnitudes) + TINY) - Math.log(Sums.total(sum));
    }

    private void explain() {
        Arrays.fill(sum, TINY);
        for (int s = 0; s < bases.length; s++) {
            float[] part = parts[s];
            bases[s].geometricTimes(activations[s], part);
            for (int k = 0; k < PADDED_BINS; k++) {
                sum[k] += part[k];
            }
        }
    }
}
