package bnmf.enhancer.method;

import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.stft.Spectra;

/** What a model sounds like on average: its basis times its mean activations. */
public final class MeanSpectrum {
    private MeanSpectrum() {}

    /** Returns a new spectrum. */
    public static float[] of(SourceModel model) {
        float[] spectrum = Spectra.create();
        float[] activations = model.activationMean();
        for (int i = 0; i < activations.length; i++) {
            float[] vector = model.basisMean(i);
            for (int k = 0; k < Spectra.BINS; k++) {
                spectrum[k] += activations[i] * vector[k];
            }
        }
        return spectrum;
    }
}
