package bnmf.enhancer.echo;

import static bnmf.enhancer.echo.FarEndHistory.WINDOW;

import bnmf.enhancer.stft.Complex;
import java.util.Arrays;

/**
 * Asks of a sound that the filter has not predicted whether it is an echo at a new delay, or a near talker. It looks for one sharp
 * arrival, which an echo shows within a block or two, long before its phases have been seen to hold still. That takes a transform
 * for each lag, so it runs only for the first 150 ms of such a sound.
 */
final class OnsetSearch {
    private static final int BLOCKS = 9;

    /** An onset is 6 dB over the peak of what went before, which falls by 35 dB a second. */
    private static final float RISE = 4;

    private static final float PEAK_KEPT = 0.88f;

    /** The filter has explained nothing if it leaves this share of the power, and is wrong if it leaves that. */
    private static final float UNEXPLAINED = 0.85f;

    private static final float HARMED = 1.5f;

    /** A peak has about 9 times the power that chance gives one point. With this many it may be an echo. */
    private static final float LIKELY = 20;

    /**
     * Any two clicks match, and so do two pulses of different voices. So the peak must stay where it is in so many further blocks,
     * each of which adds this many times what chance would.
     */
    private static final int CONFIRMATIONS = 3;

    private static final float LEAST_ADDED = 2.5f;

    private final Complex[] sums = new Complex[WINDOW];
    private final float[] played = new float[WINDOW];
    private final Arrival arrival;
    private final int block;
    private float heard;
    private float height;
    private int confirmations;
    private float peak;
    private int blocks = BLOCKS;
    private float strength;
    private int lag;
    private int samples;

    OnsetSearch(int bins, int block, Arrival arrival) {
        this.block = block;
        this.arrival = arrival;
        Arrays.setAll(sums, age -> new Complex(bins));
    }

    /** Takes a block's mean power before the filter and after, and says whether the block is to be searched. */
    boolean wants(float before, float after) {
        boolean begins =
                (after > RISE * peak && after > UNEXPLAINED * before) || after > HARMED * Math.max(before, peak / 2);
        peak = Math.max(PEAK_KEPT * peak, after);
        if (blocks == BLOCKS) {
            strength = 0;
            confirmations = 0;
        }
        if (begins && (blocks == BLOCKS || (after > RISE * heard && strength < LIKELY))) {
            blocks = 0;
            heard = 0;
            Arrays.fill(played, 0f);
            for (Complex sum : sums) {
                sum.clear();
            }
        }
        return blocks < BLOCKS;
    }

    /** Takes that block's phases and power, and says whether it is surely an echo. */
    boolean search(Complex phases, float power, Phases farPhases, FarEndHistory far) {
        blocks++;
        heard += power;
        float lastHeight = height;
        int lastPlace = place();
        height = 0;
        for (int age = 0; age < WINDOW; age++) {
            int inHistory = far.windowStart() + age;
            if (far.sounds(inHistory) || far.sounds(inHistory + 1)) {
                played[age] += (far.power(inHistory) + far.power(inHistory + 1)) / 2;
                sums[age].addConjugateProduct(phases, farPhases.at(age));
                float found = (float) Math.sqrt(arrival.find(sums[age], 0) / farPhases.bins);
                if (found > height) {
                    height = found;
                    lag = age;
                    samples = arrival.samples();
                }
            }
        }
        boolean stays = blocks > 1 && Math.abs(place() - lastPlace) <= block / 64;
        confirmations = !stays ? 0 : confirmations + (height - lastHeight > LEAST_ADDED ? 1 : 0);
        strength = height * height / blocks;
        boolean isSure = confirmations >= CONFIRMATIONS && isLikely();
        blocks = isSure ? BLOCKS : blocks;
        return isSure;
    }

    /** Returns how far the best peak stands over chance, or 0 between searches. */
    float strength() {
        return strength;
    }

    boolean isLikely() {
        return strength > LIKELY;
    }

    /** Returns in how many blocks the peak has grown where it was. */
    int confirmations() {
        return confirmations;
    }

    /** Returns the best peak's age in the window. */
    int lag() {
        return lag;
    }

    /** Returns by how many samples it follows the window's start. */
    int place() {
        return lag * block + samples;
    }

    /** Returns the gain in power that the path would have. */
    float gain() {
        return heard / played[lag];
    }

    void reset() {
        blocks = BLOCKS;
        peak = 0;
        strength = 0;
    }
}
