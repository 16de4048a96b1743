package bnmf.enhancer.bench.paper;

import static bnmf.enhancer.stft.Spectra.PADDED_BINS;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.bench.metric.BssEval;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.engine.BlockAdapter;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.engine.LearnedNoise;
import bnmf.enhancer.files.picture.Spectrogram;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The toy example of section III-B: a noise of two harmonics changes pitch halfway, and one vector is learned. */
final class Toy {
    static final int FRAMES = 600;

    /** The two fundamentals, in bins: 594 and 906 Hz. */
    private static final int FIRST = 19;

    private static final int SECOND = 29;

    private final Material.Mix mix;
    private final float[][] vectors = new float[FRAMES][PADDED_BINS];
    private final float[] enhanced;

    Toy(Kernels kernels, Settings online, float[] speech) {
        float[] noise = new float[speech.length];
        for (int n = 0; n < noise.length; n++) {
            double phase = 2 * Math.PI * (n < noise.length / 2 ? FIRST : SECOND) * n / Spectra.FRAME_SIZE;
            noise[n] = (float) (Math.sin(phase) + Math.sin(2 * phase));
        }
        mix = Material.Mix.of(speech, noise, 0);
        Settings settings = online.toBuilder().set(Parameter.LEARNER_VECTORS, 1).build();
        enhanced = Enhancer.create(settings, Spectra.SAMPLE_RATE, 1).enhance(mix.noisy());
        Engine engine = new Engine(kernels, settings, Spectra.SAMPLE_RATE, 1, Runnable::run);
        BlockAdapter blocks = new BlockAdapter(engine, 1);
        LearnedNoise learned = new LearnedNoise();
        for (int t = 0; t < FRAMES; t++) {
            float[] vector = vectors[t];
            blocks.process(mix.noisy(), t * Spectra.HOP, new float[Spectra.HOP], 0, Spectra.HOP);
            learned.copyFrom(engine);
            learned.toModel("toy").ifPresent(model -> Waves.add(vector, model.basisMean(0), 0, 1));
        }
    }

    /** Returns the gain in SDR from one frame to before another. */
    double sdrGain(int from, int to) {
        float[] speech = Arrays.copyOfRange(mix.clean(), from * Spectra.HOP, to * Spectra.HOP);
        float[] noisy = Arrays.copyOfRange(mix.noisy(), from * Spectra.HOP, to * Spectra.HOP);
        BssEval bss = new BssEval(speech, Waves.add(noisy.clone(), speech, 0, -1));
        return bss.of(Arrays.copyOfRange(enhanced, from * Spectra.HOP, to * Spectra.HOP))
                        .sdr()
                - bss.of(noisy).sdr();
    }

    /**
     * Returns the paper's latency: the frames after the change until the new harmonics show in the vector, here by
     * having doubled against the old. They are then in only q of the buffer's N1 frames, so they cannot yet be large.
     */
    int latency() {
        float[] before = vectors[FRAMES / 2 - 1];
        return framesToReach(2 * (before[SECOND] + before[2 * SECOND]) / (before[FIRST] + before[2 * FIRST]));
    }

    /** Returns the frames after the change until the new harmonics have this share of the old ones' size. */
    int framesToReach(double share) {
        return (int) Arrays.stream(vectors, FRAMES / 2, FRAMES)
                .takeWhile(vector -> vector[SECOND] + vector[2 * SECOND] < share * (vector[FIRST] + vector[2 * FIRST]))
                .count();
    }

    byte[] picture() {
        Map<String, float[][]> panels = new LinkedHashMap<>();
        panels.put("The mixture", Spectra.magnitudesOf(mix.noisy()));
        panels.put("The learned vector", Arrays.copyOf(vectors, FRAMES - 1));
        return Spectrogram.png(panels, 2);
    }
}
