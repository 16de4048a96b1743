package bnmf.enhancer.refine.v1;

import static bnmf.enhancer.stft.Spectra.BINS;

/** Overlapping triangular bands over the models' bins. */
final class Bands {
    /** What the network sees and corrects: single bins up to 1.1 kHz, where harmonics matter most, then wider. */
    static final Bands FINE = new Bands(80, 36, 0);

    /** The knots of the curves that say how far each cue is trusted. */
    static final Bands COARSE = new Bands(12, 0, 12);

    private final int count;
    private final int[] below = new int[BINS];
    private final float[] fraction = new float[BINS];
    private final float[] inverseWidths;

    /** Gives the first bins a band each, and spaces the rest evenly in the logarithm of the bin plus a corner. */
    Bands(int count, int singleBins, double cornerBin) {
        this.count = count;
        inverseWidths = new float[count];
        double start = singleBins + cornerBin;
        double bandsPerNeper = (count - 1 - singleBins) / StrictMath.log((BINS - 1 + cornerBin) / start);
        for (int k = 0; k < BINS; k++) {
            double position =
                    k <= singleBins ? k : singleBins + bandsPerNeper * StrictMath.log((k + cornerBin) / start);
            below[k] = Math.min((int) position, count - 2);
            fraction[k] = (float) (position - below[k]);
            inverseWidths[below[k]] += 1 - fraction[k];
            inverseWidths[below[k] + 1] += fraction[k];
        }
        for (int b = 0; b < count; b++) {
            inverseWidths[b] = 1 / inverseWidths[b];
        }
    }

    int count() {
        return count;
    }

    /** Writes each band's weighted mean of the bins, from an offset on. */
    void average(float[] bins, float[] out, int offset) {
        int k = 0;
        float rising = 0;
        for (int b = 0; b < count; b++) {
            float sum = rising;
            float total = 0;
            for (rising = 0; k < BINS && below[k] == b; k++) {
                total += bins[k];
                rising += fraction[k] * bins[k];
            }
            out[offset + b] = (sum + total - rising) * inverseWidths[b];
        }
    }

    /** Draws straight lines through the bands' values, which start at an offset. */
    void interpolate(float[] values, int offset, float[] bins) {
        for (int k = 0; k < BINS; k++) {
            float low = values[offset + below[k]];
            bins[k] = low + fraction[k] * (values[offset + below[k] + 1] - low);
        }
    }
}
