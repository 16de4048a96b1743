package bnmf.enhancer.stft;

/**
 * The 192 bands that span all that is audible, at any sample rate. Up to 4 kHz, where harmonics are heard apart, each
 * of the models' bins is a band. From there to 8 kHz they are 125 Hz wide. The top bands lie beyond the models, from 8
 * to 20 kHz, and are 375 Hz wide.
 */
public final class Subbands {
    /** The bands that are single bins. */
    public static final int SINGLE = 128;

    /** The bands that the models' bins cover. */
    public static final int MODELLED = 160;

    /** The bands above those. */
    public static final int TOP = 32;

    public static final int COUNT = MODELLED + TOP;

    private static final int MIDDLE_WIDTH = 4;
    private static final int TOP_WIDTH = 12;

    private Subbands() {}

    /** Returns where a band starts, in bins of 31.25 Hz. At {@link #COUNT} that is the end of the last. */
    public static int firstBin(int band) {
        return band < MODELLED
                ? band + Math.max(0, band - SINGLE) * (MIDDLE_WIDTH - 1)
                : Spectra.BINS + (band - MODELLED) * TOP_WIDTH;
    }

    /** Gives each band the mean of its bins, or its own value if it is a top band. */
    public static void collect(float[] bins, float[] top, float[] bands) {
        System.arraycopy(bins, 0, bands, 0, SINGLE);
        for (int b = SINGLE, k = SINGLE; b < MODELLED; b++, k += MIDDLE_WIDTH) {
            bands[b] = (bins[k] + bins[k + 1] + bins[k + 2] + bins[k + 3]) / MIDDLE_WIDTH;
        }
        System.arraycopy(top, 0, bands, MODELLED, TOP);
    }

    /** Gives the mean of the bands in each of fewer, wider ones. */
    public static void widen(float[] bands, float[] means) {
        int width = COUNT / means.length;
        for (int wide = 0; wide < means.length; wide++) {
            float sum = 0;
            for (int b = wide * width; b < (wide + 1) * width; b++) {
                sum += bands[b];
            }
            means[wide] = sum / width;
        }
    }

    /** Gives each bin, and each top band, the value of its band. */
    public static void spread(float[] bands, float[] bins, float[] top) {
        System.arraycopy(bands, 0, bins, 0, SINGLE);
        for (int k = SINGLE; k < Spectra.BINS - 1; k++) {
            bins[k] = bands[SINGLE + (k - SINGLE) / MIDDLE_WIDTH];
        }
        bins[Spectra.BINS - 1] = bands[MODELLED - 1];
        System.arraycopy(bands, MODELLED, top, 0, TOP);
    }
}
