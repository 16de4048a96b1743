package bnmf.enhancer.method.memory;

import bnmf.enhancer.method.level.BandLevels;

/**
 * How likely a band's level is, given the steady noise in it. Either nobody speaks in the band, and it scatters
 * closely around the noise, or speech lifts it by an amount that could be anything. Nothing can lower it.
 */
final class BandLikelihood {
    /** The tables reach this far to either side of the noise, in nepers; beyond that nothing changes. */
    private static final float REACH = 2.5f;

    private static final int STEPS_PER_NEPER = 16;
    private static final int STEPS = (int) (2 * REACH * STEPS_PER_NEPER) + 1;

    /** The relative variance of a Rayleigh magnitude, 0.27, times the 1.5 bins over which the window spreads it. */
    private static final double BIN_VARIANCE = 0.41;

    /** Real machines waver by 1.7 dB besides. */
    private static final double WAVER = 0.2;

    /** Running speech leaves a band to the noise about this share of the time. */
    private static final double GAP_SHARE = 0.5;

    /** Otherwise it lifts the band by up to 35 dB. */
    private static final double SPEECH_RANGE = 4;

    /** A noise may have changed in one band since it was last heard, so no single band can rule it out. */
    private static final double STRAY_SHARE = 0.0005;

    /** The tables are the same for every stream. */
    static final BandLikelihood TABLES = new BandLikelihood();

    private final float[] scatter = new float[BandLevels.MOST_BANDS];
    private final float[][] logLikelihood = new float[BandLevels.MOST_BANDS][STEPS];
    private final float[][] gapProbability = new float[BandLevels.MOST_BANDS][STEPS];

    private BandLikelihood() {
        for (int band = 0; band < scatter.length; band++) {
            int bins = BandLevels.firstBin(band + 1) - BandLevels.firstBin(band);
            double deviation = Math.sqrt(BIN_VARIANCE / bins + WAVER * WAVER);
            scatter[band] = (float) deviation;
            for (int step = 0; step < STEPS; step++) {
                double z = ((double) step / STEPS_PER_NEPER - REACH) / deviation;
                double gap = GAP_SHARE * StrictMath.exp(-z * z / 2) / (deviation * Math.sqrt(2 * Math.PI));
                double speech = (1 - GAP_SHARE) / (1 + StrictMath.exp(-2 * z)) / SPEECH_RANGE;
                double density = gap + speech + STRAY_SHARE / SPEECH_RANGE;
                logLikelihood[band][step] = (float) StrictMath.log(density);
                gapProbability[band][step] = (float) (gap / density);
            }
        }
    }

    /** Returns the standard deviation of a band's level in steady noise. */
    float scatter(int band) {
        return scatter[band];
    }

    /** Returns the log-likelihood of a level that lies {@code excess} over the noise. */
    float of(int band, float excess) {
        return logLikelihood[band][step(excess)];
    }

    /** Returns the probability that such a level is the noise alone. */
    float gapProbability(int band, float excess) {
        return gapProbability[band][step(excess)];
    }

    private static int step(float excess) {
        return Math.max(0, Math.min(STEPS - 1, (int) ((excess + REACH) * STEPS_PER_NEPER + 0.5f)));
    }
}
