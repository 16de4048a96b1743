package bnmf.enhancer.echo;

import static bnmf.enhancer.echo.FarEndHistory.REACH;

import bnmf.enhancer.stft.Complex;

/** Looks for an echo that the window does not hold: up to two seconds late, or before the far end. It takes every third bin. */
final class WideSearch {
    /** An echo is looked for up to 128 ms before the far end. */
    static final int EARLY_BLOCKS = 8;

    static final int NOTHING = Integer.MIN_VALUE;

    private static final int STRIDE = 3;
    private static final float LEAST_SCORE = 3.5f;
    private static final int BLOCKS_TO_FIND = 5;

    private final Phases played = new Phases(REACH, STRIDE);
    private final Phases heard = new Phases(EARLY_BLOCKS + 1, STRIDE);
    private final LagScores scores = new LagScores(EARLY_BLOCKS + REACH, played.bins);

    /** Takes in the spectra of the newest blocks. */
    void add(Complex farEnd, Complex microphone) {
        played.add(farEnd);
        heard.add(microphone);
    }

    /** Compares those, and returns the age of an echo that it is sure of, which is negative for an early one, or {@link #NOTHING}. */
    int search(FarEndHistory far) {
        for (int age = -EARLY_BLOCKS; age < REACH; age++) {
            if (far.sounds(Math.max(0, age))) {
                scores.add(EARLY_BLOCKS + age, heard.at(Math.max(0, -age)), played.at(Math.max(0, age)));
            }
        }
        int best = scores.conclude();
        return scores.hold(scores.contrast() > LEAST_SCORE) >= BLOCKS_TO_FIND ? best - EARLY_BLOCKS : NOTHING;
    }

    /** Drops what it has concluded. */
    void forget() {
        scores.reset();
    }

    void reset() {
        forget();
        played.clear();
        heard.clear();
    }
}
