package bnmf.enhancer.bench.naming;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.method.level.NoiseFloor;
import bnmf.enhancer.naming.NoiseType;
import bnmf.enhancer.naming.Texture;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Stft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A mixture as the classifier hears it.
 *
 * @param fold the part of the recordings that its noise is from, or {@link #MADE}
 * @param traits the texture's traits at each look, and at the end
 */
public record Example(NoiseType type, int fold, List<float[]> traits) {
    /** The fold of a made noise, which is never held out. */
    static final int MADE = -1;

    /** The engine passes over a frame whose magnitudes sum to less. */
    private static final float SILENCE = 1e-6f;

    /** Listens to a signal at 16 kHz, of which only the lowest {@code heardBins} reach the model. */
    public static Example of(
            Kernels kernels, NoiseType type, int fold, float[] signal, boolean lowLatency, int heardBins) {
        Stft stft = new Stft(
                new FrameLayout(Spectra.SAMPLE_RATE, (lowLatency ? Latency.LOW : Latency.NORMAL).millis()),
                Stft.SQUARE_ROOT_HANN);
        NoiseFloor floor = new NoiseFloor(Settings.defaults());
        Texture texture = new Texture(kernels);
        float[] frame = new float[Spectra.FRAME_SIZE];
        float[] magnitudes = Spectra.create();
        List<float[]> traits = new ArrayList<>();
        for (int at = 0; at + frame.length <= signal.length; at += Spectra.HOP) {
            System.arraycopy(signal, at, frame, 0, frame.length);
            stft.analyse(frame, magnitudes);
            Arrays.fill(magnitudes, heardBins, magnitudes.length, 0f);
            if (Sums.total(magnitudes) >= SILENCE) {
                floor.update(magnitudes);
                if (texture.add(magnitudes, floor.spectrum())) {
                    traits.add(texture.traits().clone());
                }
            }
        }
        traits.add(texture.traits().clone());
        return new Example(type, fold, traits);
    }
}
