package bnmf.enhancer.output;

/**
 * The level of whoever is speaking, from hops of speech alone. It drifts slowly while one person talks, so that stress and
 * phrasing survive, and jumps when the last words are so far from it that they may be somebody else's.
 */
final class SpeechLevel {
    /** About three syllables. */
    private static final double WINDOW_SECONDS = 0.5;

    /** Most of one talker's windows lie nearer to their mean. */
    private static final double JUMP_DB = 4;

    private static final double DRIFT_SECONDS = 1;

    /** The start of a first word says little of the rest. */
    private static final double FIRST_SECONDS = 0.2;

    private final double[] window;
    private final int firstHops;
    private final int driftHops;
    private int next;
    private int filled;

    /** The hops until the window holds nothing from before the last jump. */
    private int settling;

    /** The hops over which the power is a mean. */
    private int averaged;

    private double power;

    SpeechLevel(double hopSeconds) {
        window = new double[(int) Math.ceil(WINDOW_SECONDS / hopSeconds)];
        firstHops = (int) Math.ceil(FIRST_SECONDS / hopSeconds);
        driftHops = (int) Math.ceil(DRIFT_SECONDS / hopSeconds);
        reset();
    }

    /** Takes in the mean square of a hop of speech, which must be positive. */
    void add(double hopPower) {
        window[next] = hopPower;
        next = (next + 1) % window.length;
        filled = Math.min(filled + 1, window.length);
        double recent = 0;
        for (int hop = 0; hop < filled; hop++) {
            recent += window[hop];
        }
        recent /= filled;
        if (settling == 0 && Math.abs(Decibels.ofPower(recent / power)) > JUMP_DB) {
            // A louder talker shows in the window at once, and a softer one only when it is nearly full.
            settling = recent > power ? window.length : window.length / 2;
        }
        if (settling > 0) {
            settling--;
            averaged = filled;
            power = recent;
        } else {
            averaged = Math.min(averaged + 1, driftHops);
            power += (hopPower - power) / averaged;
        }
    }

    boolean isKnown() {
        return filled >= firstHops;
    }

    double dbfs() {
        return Decibels.ofPower(power);
    }

    void reset() {
        next = 0;
        filled = 0;
        settling = window.length;
    }
}
