package bnmf.enhancer.method.level;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.stft.Spectra;

/**
 * A spectrum's outline: the natural logarithm of its mean magnitude in bands about as wide as the ear's. One unit, a
 * neper, is 8.7 dB. Single bins of noise scatter too much to tell one noise from another in a frame; bands do not.
 */
public final class BandLevels {
    /** The first bin of each band, and the end of the last. Bin 0 is the offset of a converter, and no sound. */
    private static final int[] EDGES = {
        1, 3, 5, 8, 11, 14, 18, 22, 27, 32, 38, 45, 53, 62, 72, 83, 96, 110, 124, 142, 162, 184, 208, 232
    };

    /** The number of bands of an input at 16 kHz or more. They end at 7.25 kHz, under the slope of a resampler. */
    public static final int MOST_BANDS = EDGES.length - 1;

    private final Kernels kernels;
    private final int count;

    /** Creates the bands that lie within the lowest {@code heardBins}. */
    public BandLevels(Kernels kernels, int heardBins) {
        this.kernels = kernels;
        int heard = 0;
        while (heard < MOST_BANDS && EDGES[heard + 1] <= heardBins) {
            heard++;
        }
        count = heard;
    }

    /** Returns an array that can hold an outline. */
    public static float[] create() {
        return new float[Kernels.padded(MOST_BANDS)];
    }

    /** Returns the lowest bin of a band, which is also the end of the band under it. */
    public static int firstBin(int band) {
        return EDGES[band];
    }

    /** Returns the number of bands that are heard. */
    public int count() {
        return count;
    }

    /** Computes the outline of a spectrum. */
    public void measure(float[] magnitudes, float[] levels) {
        for (int band = 0; band < levels.length; band++) {
            levels[band] = band < count ? mean(magnitudes, band) + Spectra.TINY : 1;
        }
        kernels.log(levels, levels);
    }

    /** Returns how far one outline lies over another, on average. */
    public float excess(float[] levels, float[] reference) {
        float sum = 0;
        for (int band = 0; band < count; band++) {
            sum += levels[band] - reference[band];
        }
        return sum / count;
    }

    /** Returns the mean distance of one outline from another that is raised by {@code offset}. */
    public float distance(float[] levels, float[] reference, float offset) {
        float sum = 0;
        for (int band = 0; band < count; band++) {
            sum += Math.abs(levels[band] - reference[band] - offset);
        }
        return sum / count;
    }

    private static float mean(float[] magnitudes, int band) {
        float sum = 0;
        for (int k = EDGES[band]; k < EDGES[band + 1]; k++) {
            sum += magnitudes[k];
        }
        return sum / (EDGES[band + 1] - EDGES[band]);
    }
}
