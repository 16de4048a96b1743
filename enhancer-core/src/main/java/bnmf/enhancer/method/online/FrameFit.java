package bnmf.enhancer.method.online;

import bnmf.enhancer.kernel.Bfloat16;
import bnmf.enhancer.method.Basis;
import bnmf.enhancer.method.Mixture;
import bnmf.enhancer.stft.Spectra;

/** How a buffered frame was last explained. A {@link Mixture} is far larger, so all frames take turns in one. */
final class FrameFit {
    private final float[] speech;
    private final short[] speechSpectrum = new short[Spectra.BINS];
    private final float[] noise;
    private final float[] noiseMean;

    /** Creates a fit that inference can go on from, or else one that keeps no more of the speech than its spectrum. */
    FrameFit(Mixture mixture, boolean isInferredAgain) {
        speech = new float[isInferredAgain ? mixture.speech().vectors() : 0];
        noise = new float[mixture.noise().vectors()];
        noiseMean = new float[noise.length];
    }

    void copyFrom(Mixture mixture) {
        float[] spectrum = mixture.speech().spectrum();
        for (int k = 0; k < speechSpectrum.length; k++) {
            speechSpectrum[k] = Bfloat16.narrow(spectrum[k]);
        }
        System.arraycopy(mixture.speech().geometricMean(), 0, speech, 0, speech.length);
        System.arraycopy(mixture.noise().geometricMean(), 0, noise, 0, noise.length);
        System.arraycopy(mixture.noise().mean(), 0, noiseMean, 0, noise.length);
    }

    /** Puts it back, on the noise's present basis. */
    void copyTo(Mixture mixture, Basis noiseBasis) {
        float[] spectrum = mixture.speech().spectrum();
        for (int k = 0; k < speechSpectrum.length; k++) {
            spectrum[k] = Bfloat16.widen(speechSpectrum[k]);
        }
        System.arraycopy(speech, 0, mixture.speech().geometricMean(), 0, speech.length);
        System.arraycopy(noise, 0, mixture.noise().geometricMean(), 0, noise.length);
        System.arraycopy(noiseMean, 0, mixture.noise().mean(), 0, noise.length);
        mixture.rebaseNoise(noiseBasis);
    }
}
