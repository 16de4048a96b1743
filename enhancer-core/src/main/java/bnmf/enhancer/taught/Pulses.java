package bnmf.enhancer.taught;

import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;

/**
 * The last pulses of one pitch. A pulse passes if it is the very image of one that began a period before, held for a good part
 * of it, and held still, as no bird's or voice's does. Three such pulses are sure.
 */
final class Pulses {
    private static final double STEPS_A_SECOND = (double) Spectra.SAMPLE_RATE / Spectra.HOP;

    /** A period may be off by this share, and by a step. */
    private static final double TOLERANCE = 0.11;

    /** The share of a period for which a pulse must hold. It sounds for half, and the last part is lost to the frame's length. */
    private static final double LEAST_DUTY = 0.28;

    /** An image is within 6 Hz and 6 dB of a pulse that held still for this share of the period. */
    private static final double LEAST_STILL = 0.15;

    private static final float SAME_PLACE = 0.2f;
    private static final float SAME_HEIGHT = 0.5f;

    /** A pulse starts 3.5 dB over the last few steps. A room fills the gaps, so it need end only 6 dB over them, but the first 12. */
    private static final float RISE = 1.5f;

    private static final float DEPTH = 2;
    private static final float FIRST_DEPTH = 4;

    /** A room's tail wavers, so what rises soon after a pulse, or to much less than its height, is no new one. */
    private static final int SHORTEST_STEPS = 9;

    private static final float LEAST_HEIGHT = 0.4f;

    /** The longest pause between two groups of pulses, after which the pitch is no longer expected. */
    private static final int EXPECTED_STEPS = (int) (7 * STEPS_A_SECOND);

    private static final int REMEMBERED = 5;

    /** The bin in which its tone first peaked. */
    int bin;

    private final float[] periods;

    /** Of each pulse: when it began, for how many steps it held, its greatest magnitude and the least just before, and how many
     * images came before it. */
    private final long[] starts = new long[REMEMBERED];

    private final int[] lengths = new int[REMEMBERED];
    private final float[] heights = new float[REMEMBERED];
    private final float[] dips = new float[REMEMBERED];
    private final int[] runs = new int[REMEMBERED];

    /** And of the longest stretch in which it held still: its steps, and its frequency in bins. */
    private final int[] stillSteps = new int[REMEMBERED];

    private final float[] places = new float[REMEMBERED];
    private int newest;

    /** The pulse with which the newest is in step, or -1. */
    private int leader;

    private long lastSeen;
    private long repeatsUntil;
    private long expectedUntil;

    Pulses(float[] periods) {
        this.periods = periods;
        start(0);
    }

    /** Forgets all, and follows this bin. */
    void start(int first) {
        bin = first;
        Arrays.fill(lengths, 0);
        Arrays.fill(heights, 0f);
        Arrays.fill(starts, -SHORTEST_STEPS);
        leader = -1;
        runs[newest] = 0;
        lastSeen = 0;
        repeatsUntil = 0;
        expectedUntil = 0;
    }

    /** Takes in a step in which its tone sounds, with the least magnitude of the last few, and the frequency in bins at which the
     * tone has held still for so many. */
    void add(long now, float height, float dip, float place, int stillFrames) {
        if (now == lastSeen) {
            return;
        }
        boolean isTail = now - lastSeen < SHORTEST_STEPS && height < LEAST_HEIGHT * heights[newest];
        if (height > RISE * dip && !isTail && now - starts[newest] >= SHORTEST_STEPS) {
            begin(now, dip);
        }
        lastSeen = now;
        lengths[newest]++;
        heights[newest] = Math.max(heights[newest], height);
        if (stillFrames > stillSteps[newest]) {
            stillSteps[newest] = stillFrames;
            places[newest] = place;
        }
        if (leader >= 0 && isImage(place, height)) {
            repeatsUntil = 2 * starts[newest] - starts[leader];
            runs[newest] = runs[leader] + 1;
        }
        if (runs[newest] >= 2 && stillSteps[newest] >= 2) {
            expectedUntil = starts[newest] + EXPECTED_STEPS;
        }
    }

    /** Says whether its tone belongs to the sound now. */
    boolean admits(long now) {
        return now < repeatsUntil || isSure(now);
    }

    /** Says whether three pulses have come in step, within the longest pause. */
    boolean isSure(long now) {
        return now < expectedUntil;
    }

    /** Returns a time until which it is worth following. A tone of one step was most likely noise. */
    long worth() {
        return Math.max(expectedUntil, lastSeen + 4L * Math.min(lengths[newest], 2 * SHORTEST_STEPS));
    }

    private boolean isImage(float place, float height) {
        return stillSteps[leader] >= LEAST_STILL * (starts[newest] - starts[leader])
                && heights[newest] > DEPTH * dips[newest]
                && heights[leader] > FIRST_DEPTH * dips[leader] / (1 + Math.min(1, runs[leader]))
                && Math.abs(place - places[leader]) < SAME_PLACE
                && height > SAME_HEIGHT * heights[leader]
                && SAME_HEIGHT * height < heights[leader];
    }

    private void begin(long now, float dip) {
        newest = lengths[newest] > 1 ? (newest + 1) % REMEMBERED : newest;
        starts[newest] = now;
        dips[newest] = dip;
        lengths[newest] = 0;
        heights[newest] = 0;
        stillSteps[newest] = 0;
        runs[newest] = 0;
        leader = -1;
        for (int pulse = 0; pulse < REMEMBERED; pulse++) {
            if (isInStep(pulse, now)) {
                leader = leader < 0 || stillSteps[pulse] > stillSteps[leader] ? pulse : leader;
            }
        }
    }

    private boolean isInStep(int pulse, long now) {
        for (float period : periods) {
            double steps = period * STEPS_A_SECOND;
            if (Math.abs(now - starts[pulse] - steps) <= TOLERANCE * steps + 1
                    && lengths[pulse] >= LEAST_DUTY * steps) {
                return true;
            }
        }
        return false;
    }
}
