package bnmf.enhancer.online;

import bnmf.enhancer.bnmf.Mixture;
import bnmf.enhancer.stft.Spectra;

/** How a buffered frame was last explained. It is a fifth of a {@link Mixture}'s size, so all frames take turns in one. */
final class FrameFit {
    private final float[] speech;
    private final float[] speechSpectrum = Spectra.create();
    private final float[] noise;
    private final float[] noiseMean;

    FrameFit(Mixture mixture) {
        speech = new float[mixture.speech().vectors()];
        noise = new float[mixture.noise().vectors()];
        noiseMean = new float[noise.length];
    }

    void copyFrom(Mixture mixture) {
        System.arraycopy(mixture.speech().geometricMean(), 0, speech, 0, speech.length);
        Spectra.copy(mixture.speech().spectrum(), speechSpectrum);
        System.arraycopy(mixture.noise().geometricMean(), 0, noise, 0, noise.length);
        System.arraycopy(mixture.noise().mean(), 0, noiseMean, 0, noise.length);
    }

    /** Leaves the noise's spectrum to the caller, because its basis has changed since. */
    void copyTo(Mixture mixture) {
        System.arraycopy(speech, 0, mixture.speech().geometricMean(), 0, speech.length);
        Spectra.copy(speechSpectrum, mixture.speech().spectrum());
        System.arraycopy(noise, 0, mixture.noise().geometricMean(), 0, noise.length);
        System.arraycopy(noiseMean, 0, mixture.noise().mean(), 0, noise.length);
    }
}
