package bnmf.enhancer.online;

import bnmf.enhancer.bnmf.Basis;
import bnmf.enhancer.bnmf.Mixture;

/** How a buffered frame was last explained. A {@link Mixture} is far larger, so all frames take turns in one. */
final class FrameFit {
    private final float[] speech;
    private final float[] noise;
    private final float[] noiseMean;

    FrameFit(Mixture mixture) {
        speech = new float[mixture.speech().vectors()];
        noise = new float[mixture.noise().vectors()];
        noiseMean = new float[noise.length];
    }

    void copyFrom(Mixture mixture) {
        System.arraycopy(mixture.speech().geometricMean(), 0, speech, 0, speech.length);
        System.arraycopy(mixture.noise().geometricMean(), 0, noise, 0, noise.length);
        System.arraycopy(mixture.noise().mean(), 0, noiseMean, 0, noise.length);
    }

    /** Puts the activations back, on the noise's present basis. */
    void copyTo(Mixture mixture, Basis noiseBasis) {
        System.arraycopy(speech, 0, mixture.speech().geometricMean(), 0, speech.length);
        System.arraycopy(noise, 0, mixture.noise().geometricMean(), 0, noise.length);
        System.arraycopy(noiseMean, 0, mixture.noise().mean(), 0, noise.length);
        mixture.rebase(noiseBasis);
    }
}
