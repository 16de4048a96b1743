package bnmf.enhancer.bench.baseline;

import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Stft;
import java.util.Arrays;

/** A causal system that gives each frame's bins a gain. It keeps state, so each recording needs a new one. */
@FunctionalInterface
public interface SpectralGain {
    void next(float[] magnitudes, float[] gains);

    /** Enhances a recording at 16 kHz with the paper's STFT: half-overlapping Hann windows of 512 samples. */
    default float[] enhance(float[] noisy) {
        Stft stft = new Stft(FrameLayout.MODEL, 1);
        float[] padded = Waves.add(new float[noisy.length + 3 * Spectra.HOP], noisy, Spectra.HOP, 1);
        float[] result = new float[noisy.length];
        float[] magnitudes = Spectra.create();
        float[] gains = Spectra.create();
        float[] hop = new float[Spectra.HOP];
        for (int from = 0; from + Spectra.FRAME_SIZE <= padded.length; from += Spectra.HOP) {
            stft.analyse(Arrays.copyOfRange(padded, from, from + Spectra.FRAME_SIZE), magnitudes);
            next(magnitudes, gains);
            stft.synthesise(gains, hop);
            Waves.add(result, hop, from - Spectra.HOP, 1);
        }
        return result;
    }
}
