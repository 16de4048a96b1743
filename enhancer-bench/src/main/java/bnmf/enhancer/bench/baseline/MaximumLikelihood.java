package bnmf.enhancer.bench.baseline;

import static bnmf.enhancer.stft.Spectra.BINS;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.method.Basis;
import bnmf.enhancer.model.SourceModel;

/** The paper's Oracle ML: KL-NMF on fixed dictionaries, and the Wiener-type gain of section II. */
public final class MaximumLikelihood implements SpectralGain {
    private final KlFit fit;
    private final int iterations;

    public MaximumLikelihood(Kernels kernels, SourceModel speech, SourceModel noise, int iterations) {
        fit = new KlFit(Basis.of(kernels, speech, BINS), Basis.of(kernels, noise, BINS));
        this.iterations = iterations;
    }

    @Override
    public void next(float[] magnitudes, float[] gains) {
        fit.fit(magnitudes, iterations);
        for (int k = 0; k < BINS; k++) {
            gains[k] = fit.part(0)[k] / fit.sum()[k];
        }
    }
}
