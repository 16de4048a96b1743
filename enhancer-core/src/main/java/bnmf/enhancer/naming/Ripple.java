package bnmf.enhancer.naming;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.stft.Spectra;
import java.nio.FloatBuffer;

/**
 * The noise's fine structure, each bin's height over its neighbours, and how long that lasts: for good in the tones of a
 * machine, for a syllable in a crowd, for a frame in a bubble, and not at all in the hiss of air or tyres.
 */
final class Ripple {
    /** In bins: 125 Hz, 500 Hz, and the octaves from there. */
    private static final int[] REGIONS = {4, 16, 32, 64, 128, 232};

    private static final int COUNT = REGIONS.length - 1;

    /** The frame itself, the last one, and two that share no samples with it. */
    private static final int[] LAGS = {0, 1, 2, 4};

    static final int TRAITS = (2 + LAGS.length) * COUNT;

    private final Kernels kernels;
    private final float[] logs = Spectra.create();
    private final float[] heights = Spectra.create();

    /** The heights less those that last. */
    private final float[][] passing = new float[5][Spectra.PADDED_BINS];

    private final float[] pastWeights = new float[passing.length];
    private final float[] products = new float[COUNT];
    private final RunningMeans lasting = new RunningMeans(Spectra.PADDED_BINS);
    private final RunningMeans[] covariances = new RunningMeans[LAGS.length];

    Ripple(Kernels kernels) {
        this.kernels = kernels;
        for (int n = 0; n < LAGS.length; n++) {
            covariances[n] = new RunningMeans(COUNT);
        }
    }

    /** Takes in the frame with this number, whose magnitudes are positive. */
    void add(long frame, float[] magnitudes, float weight, float keep) {
        kernels.log(magnitudes, logs);
        for (int k = REGIONS[0]; k < REGIONS[COUNT]; k++) {
            heights[k] = logs[k] - (logs[k - 3] + logs[k - 2] + logs[k + 2] + logs[k + 3]) / 4;
        }
        lasting.add(heights, weight, keep);
        float[] now = passing[(int) (frame % passing.length)];
        for (int k = REGIONS[0]; k < REGIONS[COUNT]; k++) {
            now[k] = heights[k] - lasting.get(k);
        }
        pastWeights[(int) (frame % passing.length)] = weight;
        for (int n = 0; n < LAGS.length && LAGS[n] <= frame; n++) {
            int slot = (int) ((frame - LAGS[n]) % passing.length);
            for (int region = 0; region < COUNT; region++) {
                products[region] = meanProduct(now, passing[slot], region);
            }
            covariances[n].add(products, Math.min(weight, pastWeights[slot]), keep);
        }
    }

    void describe(FloatBuffer traits) {
        for (int region = 0; region < COUNT; region++) {
            float sum = 0;
            float highest = 0;
            for (int k = REGIONS[region]; k < REGIONS[region + 1]; k++) {
                sum += Math.abs(lasting.get(k));
                highest = Math.max(highest, lasting.get(k));
            }
            float variance = covariances[0].get(region);
            traits.put(Texture.compress(sum / (REGIONS[region + 1] - REGIONS[region])))
                    .put(Texture.compress(highest))
                    .put(variance);
            for (int n = 1; n < LAGS.length; n++) {
                traits.put(covariances[n].get(region) / (variance + 0.05f));
            }
        }
    }

    void reset() {
        lasting.reset();
        for (RunningMeans covariance : covariances) {
            covariance.reset();
        }
    }

    private static float meanProduct(float[] one, float[] other, int region) {
        float sum = 0;
        for (int k = REGIONS[region]; k < REGIONS[region + 1]; k++) {
            sum += one[k] * other[k];
        }
        return sum / (REGIONS[region + 1] - REGIONS[region]);
    }
}
