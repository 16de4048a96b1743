package bnmf.enhancer.output.loop;

import bnmf.enhancer.stft.Complex;
import java.util.Arrays;

/**
 * How a sound follows from its own past, for each lag of a block and each bin, over the last quarter of a second. A
 * {@link #sum} over its {@link #weight} is the gain of that repeat by weighted least squares. Each block is weighted by the
 * inverse of its power, so that no loud word or growing howl outweighs the rest.
 */
final class Repeats {
    /** Two seconds, as a loudspeaker on the network may take. */
    static final int LAGS = 136;

    /** Half a second, which is enough for any other. */
    static final int NEAR_LAGS = 34;

    /** With the longest jitter buffer, the lags begin a second back. */
    private static final int MOST_FIRST_LAG = 64;

    private static final float KEPT = 0.94f;

    /** A bin counts for less when it is 30 dB under its own recent peak, 60 dB under the highest, or at -110 dBFS. */
    private static final float OWN_FLOOR = 1e-3f;

    private static final float COMMON_FLOOR = 1e-6f;
    private static final float LEAST_POWER = 1e-11f;

    /** Peaks fall by 30 dB a second. */
    private static final float PEAK_KEPT = 0.9f;

    /** One bin's gain means little before three blocks have agreed on it. */
    private static final float LEAST_SUM = 1.5f;

    /** Keeps the sums of a silence clear of the slow subnormal numbers. */
    private static final float TINY = 1e-15f;

    private final Complex[] spectra = new Complex[MOST_FIRST_LAG + LAGS];
    private final float[][] powers;
    private final float[] peaks;
    private final float[] floored;
    private final float[] shares;
    private final Complex[] sums = new Complex[LAGS];
    private final float[][] weights;
    private int newest;
    private int usable;
    private int firstLag = 1;
    private int lags = NEAR_LAGS;
    private int loudestBin;

    Repeats(int bins) {
        Arrays.setAll(spectra, age -> new Complex(bins));
        Arrays.setAll(sums, lag -> new Complex(bins));
        powers = new float[spectra.length][bins];
        weights = new float[LAGS][bins];
        peaks = new float[bins];
        floored = new float[bins];
        shares = new float[bins];
    }

    /** Takes in the block that a tap has completed. */
    void add(Tap tap) {
        newest = (newest + 1) % spectra.length;
        usable = Math.min(usable + 1, spectra.length);
        Complex now = spectra[newest];
        tap.transform(now, powers[newest]);
        followPeaks(powers[newest]);
        for (int place = 0; place < lags && firstLag + place < usable; place++) {
            int slot = Math.floorMod(newest - firstLag - place, spectra.length);
            Complex then = spectra[slot];
            weigh(floored, powers[slot], shares, weights[place]);
            accumulate(now.real(), then.real(), now.imaginary(), then.imaginary(), 1, sums[place].real());
            accumulate(now.imaginary(), then.real(), now.real(), then.imaginary(), -1, sums[place].imaginary());
        }
    }

    /** Returns the lag, in blocks, of the first place. */
    int firstLag() {
        return firstLag;
    }

    /** Moves the lags, as far as they go. If that is a change, the sums start anew. */
    void setFirstLag(int wanted) {
        int lag = Math.max(1, Math.min(MOST_FIRST_LAG, wanted));
        if (lag != firstLag) {
            firstLag = lag;
            clearSums(0, lags);
        }
    }

    /** Returns how many lags are kept up. */
    int lags() {
        return lags;
    }

    /** Keeps up all lags, or only the near ones. */
    void reachFar(boolean far) {
        if (far && lags == NEAR_LAGS) {
            clearSums(NEAR_LAGS, LAGS);
        }
        lags = far ? LAGS : NEAR_LAGS;
    }

    Complex sum(int place) {
        return sums[place];
    }

    float[] weight(int place) {
        return weights[place];
    }

    /** Returns the recent peak of the loudest bin's power. */
    float peak() {
        return peaks[loudestBin];
    }

    /** Returns the gain in that bin, or zero if there is too little to tell it by. */
    float loudestGain(int place) {
        float real = sums[place].real()[loudestBin];
        float imaginary = sums[place].imaginary()[loudestBin];
        float size = (float) Math.sqrt(real * real + imaginary * imaginary);
        return size < LEAST_SUM ? 0 : size / weights[place][loudestBin];
    }

    /** Drops the sums and the past, with the block in hand. */
    void forget() {
        usable = -1;
        clearSums(0, lags);
    }

    private void clearSums(int from, int to) {
        for (int place = from; place < to; place++) {
            sums[place].clear();
            Arrays.fill(weights[place], 0f);
        }
    }

    private void followPeaks(float[] power) {
        for (int k = 0; k < peaks.length; k++) {
            peaks[k] = Math.max(PEAK_KEPT * peaks[k], power[k] + LEAST_POWER);
        }
        for (int k = 0; k < peaks.length; k++) {
            loudestBin = peaks[k] > peaks[loudestBin] ? k : loudestBin;
        }
        float common = COMMON_FLOOR * peak() + LEAST_POWER;
        for (int k = 0; k < peaks.length; k++) {
            floored[k] = power[k] + OWN_FLOOR * peaks[k] + common;
        }
    }

    private static void weigh(float[] now, float[] then, float[] shares, float[] weight) {
        for (int k = 0; k < shares.length; k++) {
            shares[k] = 1 / (now[k] + then[k]);
        }
        for (int k = 0; k < shares.length; k++) {
            weight[k] = KEPT * weight[k] + shares[k] * then[k] + TINY;
        }
    }

    private void accumulate(float[] a, float[] b, float[] c, float[] d, float sign, float[] sum) {
        float[] by = shares;
        for (int k = 0; k < sum.length; k++) {
            sum[k] = KEPT * sum[k] + by[k] * (a[k] * b[k] + sign * c[k] * d[k]) + TINY;
        }
    }
}
