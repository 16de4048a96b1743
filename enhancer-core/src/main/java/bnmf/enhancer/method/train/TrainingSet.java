package bnmf.enhancer.method.train;

import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.stft.Spectra;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;

/**
 * The magnitude spectra to train on: a seeded, uniform sample of all that is added, so that time and memory are
 * bounded however much audio there is.
 */
public final class TrainingSet {
    /** Five minutes of frames. More takes longer and gives much the same model. */
    public static final int USUAL_CAPACITY = 20_000;

    /** Frames 60 dB under their recording's level are padding or pauses, and say nothing of the source. */
    private static final double QUIETEST = 1e-3;

    private final List<float[]> frames = new ArrayList<>();
    private final int capacity;
    private final Random random;
    private long seen;

    /** Creates a set that keeps at most {@code capacity} frames. */
    public TrainingSet(int capacity, long seed) {
        if (capacity < 1) {
            throw new IllegalArgumentException("training needs at least one frame");
        }
        this.capacity = capacity;
        random = new Random(seed);
    }

    /** Adds a recording at 16 kHz, scaled to unit level so that loud recordings do not outweigh quiet ones. */
    public void add(float[] recording) {
        add(recording, Spectra.SAMPLE_RATE);
    }

    /** The same at any rate, which is heard as the engine hears it. */
    public void add(float[] recording, int sampleRate) {
        float[][] spectra = Spectra.magnitudesOf(recording, sampleRate);
        double power = 0;
        for (float[] spectrum : spectra) {
            double framePower = power(spectrum);
            power += Double.isFinite(framePower) ? framePower / spectra.length : 0;
        }
        for (float[] spectrum : spectra) {
            double framePower = power(spectrum);
            if (Double.isFinite(framePower) && framePower > QUIETEST * QUIETEST * power) {
                float gain = (float) (1 / Math.sqrt(power));
                for (int k = 0; k < Spectra.BINS; k++) {
                    spectrum[k] *= gain;
                }
                offer(spectrum);
            }
        }
    }

    /** Returns the number of frames kept. */
    public int size() {
        return frames.size();
    }

    /** Returns the frames as rows of Poisson counts, with about this RMS value. They are not rounded. */
    public DMatrixRMaj counts(double scale) {
        DMatrixRMaj counts = new DMatrixRMaj(frames.size(), Spectra.BINS);
        for (int t = 0; t < frames.size(); t++) {
            for (int k = 0; k < Spectra.BINS; k++) {
                counts.set(t, k, scale * frames.get(t)[k]);
            }
        }
        return counts;
    }

    void offer(float[] spectrum) {
        seen++;
        if (frames.size() < capacity) {
            frames.add(spectrum);
        } else if (random.nextDouble() * seen < capacity) {
            frames.set(random.nextInt(capacity), spectrum);
        }
    }

    private static double power(float[] spectrum) {
        return Sums.dot(spectrum, spectrum) / Spectra.BINS;
    }
}
