package bnmf.enhancer.echo;

import static bnmf.enhancer.echo.FarEndHistory.REACH;
import static bnmf.enhancer.echo.FarEndHistory.WINDOW;

import bnmf.enhancer.settings.EchoState;
import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.FrameLayout;
import java.util.Arrays;

/**
 * Finds by how many blocks the echo follows the far end, and how strong it is. {@link LagScores} over the window follow an echo
 * that lasts. An {@link OnsetSearch} catches one that starts, and while neither finds any, a {@link WideSearch} moves the window.
 */
final class DelayEstimator {
    static final int UNKNOWN = -1;

    /** The best lag must stand this many times over the mean of all, for so many blocks. */
    private static final float LEAST_CONTRAST = 1.5f;

    /** A jump costs the path that was learned, so it needs more: at the onset of a word, chance alone reaches the least. */
    private static final float CONTRAST_TO_JUMP = 2f;

    /** With this score, a lag's sum also tells the delay to a sample. */
    private static final float CLEAR_SCORE = 3;

    private static final int BLOCKS_TO_FIND = 3;
    private static final int BLOCKS_TO_MOVE = 10;

    /** A lag that is known gives way only to one that is clearly better. */
    private static final float MARGIN = 1.3f;

    /** After so many blocks of far end with no sign of its echo, the wide search begins. After so many more there is no echo. */
    private static final int BLOCKS_TO_DOUBT = 12;

    private static final int BLOCKS_TO_GIVE_UP = 180;

    /** A far end that keeps ahead by the same amount for a second is not a sentence that was given whole. */
    private static final int BLOCKS_AHEAD = 64;

    private static final float LEVEL_KEPT = 0.99f;
    private static final float LEAST_POWER = 1e-14f;

    /** The spectrum of the window's first block, once that is complete. */
    final CoarseSpectrum justPlayed;

    final OnsetSearch onset;

    private final FarEndHistory far;
    private final CoarseSpectrum justWritten;
    private final Phases played = new Phases(WINDOW, 1);
    private final Phases heard = new Phases(1, 1);
    private final LagScores scores = new LagScores(WINDOW, played.bins);
    private final WideSearch wide = new WideSearch();
    private final Arrival arrival;
    private final float[] playedPowers = new float[REACH];
    private float heardPower;
    private float playedPower;
    private int lag;
    private final int block;
    private int samples;
    private int expected;
    private int unconfirmed;
    private boolean early;
    private boolean skips;
    private int leastWaiting;
    private int mostWaiting;

    /** What a block has shown. */
    enum Finding {
        NOTHING,
        /** An echo has begun, at the delay that the onset search gives. */
        ONSET,
        /** The window or the time line has moved, so no path holds any more. */
        MOVED
    }

    DelayEstimator(FrameLayout layout, FarEndHistory far) {
        this.far = far;
        block = layout.step();
        justPlayed = new CoarseSpectrum(layout);
        justWritten = new CoarseSpectrum(layout);
        arrival = new Arrival(layout);
        onset = new OnsetSearch(played.bins, layout.step(), arrival);
        reset();
    }

    /**
     * Takes in a whole block of the microphone.
     *
     * @param before its mean power
     * @param after that of what the filter has left
     * @param explained whether the filter has lately been of use
     */
    Finding update(Complex microphone, float before, float after, boolean explained) {
        played.add(justPlayed.next(far.block(far.windowStart())));
        wide.add(far.windowStart() == 0 ? justPlayed.spectrum() : justWritten.next(far.block(0)), microphone);
        boolean searches = onset.wants(before, after);
        if (before == 0) {
            return Finding.NOTHING;
        }
        heard.add(microphone);
        // While the path is of use, the delay can only have crept, and every other block tells enough of that.
        skips = !skips && explained;
        if (!skips) {
            followLevels(before);
            score();
        }
        if (searches && onset.search(heard.at(0), before, played, far)) {
            return Finding.ONSET;
        }
        if (explained) {
            unconfirmed = 0;
            early = false;
            return Finding.NOTHING;
        }
        // The first lag also holds part of an echo that comes too early, so its score alone is no proof.
        boolean holds = lag != UNKNOWN && scores.score(lag - far.windowStart()) > CONTRAST_TO_JUMP;
        if (holds && lag > 0) {
            unconfirmed = 0;
            return Finding.NOTHING;
        }
        return holds && unconfirmed > BLOCKS_TO_DOUBT && arrivesEarly() ? catchUp(1) : doubt();
    }

    /** Takes the lag and the gain that the onset search has found. */
    void adoptOnset() {
        scores.reset();
        lag = onsetLag();
        samples = onsetSamples();
        unconfirmed = 0;
        heardPower = onset.gain() * playedPowers[lag];
        playedPower = playedPowers[lag];
    }

    /** Before an echo has been found, lays the window around the age that a device has stated. */
    void expect(int age) {
        if (lag == UNKNOWN && age >= WINDOW - 4 && Math.abs(age - expected) > 4) {
            expected = age;
            moveWindow(age);
        }
    }

    /** Returns the echo's age in blocks, or {@link #UNKNOWN}. */
    int lag() {
        return lag;
    }

    /** Returns the same in samples, as it was when the echo was last clear. */
    int samples() {
        return samples;
    }

    /** Returns the same of the onset search's peak. */
    int onsetSamples() {
        return far.windowStart() * block + onset.place();
    }

    /** Returns the age that is likeliest, however weak the evidence. */
    int guess() {
        return onset.isLikely() ? onsetLag() : lag == UNKNOWN ? far.windowStart() + scores.best() : lag;
    }

    /** Returns the microphone's power over the far end's at the echo's age. */
    float gain() {
        return heardPower / playedPowers[lag];
    }

    /** The same while the far end sounds at the likeliest age: the most that the path's gain can be. */
    float gainBound() {
        return onset.isLikely() ? onset.gain() : (heardPower + LEAST_POWER) / (playedPower + LEAST_POWER);
    }

    /** Says whether the far end has sounded for half a second with no sign of its echo. */
    boolean isInDoubt() {
        return unconfirmed > BLOCKS_AHEAD / 2;
    }

    LagScores scores() {
        return scores;
    }

    EchoState state() {
        if (early) {
            return EchoState.TOO_EARLY;
        }
        return unconfirmed > BLOCKS_TO_GIVE_UP ? EchoState.NONE : lag == UNKNOWN ? EchoState.UNKNOWN : EchoState.FOUND;
    }

    void reset() {
        forgetWindow();
        justWritten.clear();
        wide.reset();
        heardPower = 0;
        playedPower = 0;
        Arrays.fill(playedPowers, LEAST_POWER);
        expected = 0;
        early = false;
        skips = false;
    }

    private int onsetLag() {
        return far.windowStart() + onset.lag();
    }

    private void followLevels(float power) {
        heardPower = LEVEL_KEPT * heardPower + power + LEAST_POWER;
        playedPower =
                LEVEL_KEPT * playedPower + far.power(guess()) + LEAST_POWER + 0.05f * far.power(far.windowStart());
        for (int age = 0; age < REACH; age++) {
            playedPowers[age] = LEVEL_KEPT * playedPowers[age] + far.power(age) + LEAST_POWER;
        }
    }

    private void score() {
        int start = far.windowStart();
        for (int age = 0; age < WINDOW; age++) {
            if (far.sounds(start + age)) {
                scores.add(age, heard.at(0), played.at(age));
            }
        }
        int best = scores.conclude();
        boolean known = lag != UNKNOWN;
        float needed = !known || Math.abs(start + best - lag) <= 1 ? LEAST_CONTRAST : CONTRAST_TO_JUMP;
        boolean better =
                scores.contrast() > needed && (!known || scores.score(best) > MARGIN * scores.score(lag - start));
        if (scores.hold(better) >= (known ? BLOCKS_TO_MOVE : BLOCKS_TO_FIND)) {
            lag = start + best;
            scores.hold(false);
        }
        if (lag != UNKNOWN && (!known || scores.score(lag - start) > CLEAR_SCORE)) {
            arrival.find(scores.sum(lag - start), 0.3f);
            samples = Math.max(0, lag * block + arrival.samples());
        }
    }

    private boolean arrivesEarly() {
        arrival.find(scores.sum(0), 0.7f);
        return arrival.samples() < 0;
    }

    /** Looks further while the window shows no echo. */
    private Finding doubt() {
        boolean sounds = far.sounds(guess());
        unconfirmed += sounds ? 1 : 0;
        if (unconfirmed == BLOCKS_TO_DOUBT && sounds) {
            wide.forget();
        }
        int found = unconfirmed >= BLOCKS_TO_DOUBT ? wide.search(far) : WideSearch.NOTHING;
        if (found != WideSearch.NOTHING) {
            early = false;
            if (found < 0) {
                return catchUp(1 - found);
            }
            if (found < far.windowStart() || found >= far.windowStart() + WINDOW) {
                moveWindow(found);
                return Finding.MOVED;
            }
        }
        return sounds ? watchBacklog() : Finding.NOTHING;
    }

    /** A far end that began before the microphone stays ahead in the queue for good, so its echo comes before it does. */
    private Finding watchBacklog() {
        int waiting = far.waitingBlocks();
        leastWaiting = unconfirmed % BLOCKS_AHEAD == 1 ? waiting : Math.min(leastWaiting, waiting);
        mostWaiting = unconfirmed % BLOCKS_AHEAD == 1 ? waiting : Math.max(mostWaiting, waiting);
        boolean paced = unconfirmed % BLOCKS_AHEAD == 0 && mostWaiting - leastWaiting < BLOCKS_AHEAD / 2;
        return paced && leastWaiting > WideSearch.EARLY_BLOCKS + 1 ? catchUp(leastWaiting) : Finding.NOTHING;
    }

    /** Takes so many blocks of the far end early, if they have come. */
    private Finding catchUp(int blocks) {
        early = far.waitingBlocks() < blocks;
        if (early) {
            return Finding.NOTHING;
        }
        for (int block = 0; block < blocks; block++) {
            far.take(far.block(0).length);
        }
        moveWindow(0);
        wide.reset();
        return Finding.MOVED;
    }

    private void moveWindow(int age) {
        far.centreOn(age);
        forgetWindow();
    }

    private void forgetWindow() {
        justPlayed.clear();
        played.clear();
        scores.reset();
        onset.reset();
        lag = UNKNOWN;
        unconfirmed = 0;
    }
}
