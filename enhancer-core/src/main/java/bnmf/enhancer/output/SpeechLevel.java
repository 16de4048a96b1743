package bnmf.enhancer.output;

import java.util.Arrays;

/**
 * The level of whoever is speaking, from hops of speech alone. It drifts slowly while one person talks, so that stress and
 * phrasing survive, and jumps when the last words are so far from it that they may be somebody else's. A reply may be over in a
 * second, so after a gap a much softer start is taken for a new talker on trial, until a loud vowel shows that it was not.
 */
final class SpeechLevel {
    /** About three syllables. */
    private static final double WINDOW_SECONDS = 0.5;

    /** Most of one talker's windows lie nearer to their mean. */
    private static final double JUMP_DB = 4;

    private static final double DRIFT_SECONDS = 1;

    /** The start of a first word says little of the rest. */
    private static final double FIRST_SECONDS = 0.2;

    /** Talkers take turns after a gap that is longer than those inside a phrase. */
    private static final double GAP_SECONDS = 0.25;

    /** A reply is one whose loudest hop in so long a time is so far under the level. Few words start that softly. */
    private static final double REPLY_SECONDS = 0.14;

    private static final double REPLY_DB = 9;
    private static final double TRIAL_SECONDS = 1;

    private final double hopSeconds;
    private final double[] window;
    private final int firstHops;
    private final int driftHops;
    private boolean isKnown;
    private int next;
    private int filled;

    /** The hops until the window holds nothing from before the last jump. */
    private int settling;

    /** The hops over which the power is a mean. */
    private int averaged;

    private double power;

    /** Since the last gap: for how long there has been speech, and the power of its loudest hop. */
    private double spokenSeconds;

    private double loudest;
    private double silentSeconds;
    private double powerBeforeGap;

    /** The last talker's power while a reply is on trial, and else 0. */
    private double formerPower;

    SpeechLevel(double hopSeconds) {
        this.hopSeconds = hopSeconds;
        window = new double[(int) Math.ceil(WINDOW_SECONDS / hopSeconds)];
        firstHops = (int) Math.ceil(FIRST_SECONDS / hopSeconds);
        driftHops = (int) Math.ceil(DRIFT_SECONDS / hopSeconds);
        reset();
    }

    /** Takes in the mean square of a hop of speech, which must be positive. */
    void add(double hopPower) {
        followTurns(hopPower);
        window[next] = hopPower;
        next = (next + 1) % window.length;
        filled = Math.min(filled + 1, window.length);
        isKnown |= filled >= firstHops;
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

    /** Takes in a hop with no speech. */
    void pause() {
        silentSeconds += hopSeconds;
    }

    boolean isKnown() {
        return isKnown;
    }

    /** Says whether the level is that of a reply on trial. */
    boolean isOnTrial() {
        return formerPower > 0;
    }

    /** Says whether this hop is too loud for the reply on trial, and if so goes back to the talker before. */
    boolean refutesReply(double hopPower) {
        if (!isOnTrial() || hopPower < formerPower / 2) {
            return false;
        }
        Arrays.fill(window, formerPower);
        filled = window.length;
        settling = 0;
        averaged = driftHops;
        power = formerPower;
        formerPower = 0;
        return true;
    }

    double dbfs() {
        return Decibels.ofPower(power);
    }

    void reset() {
        next = 0;
        filled = 0;
        settling = window.length;
        isKnown = false;
        formerPower = 0;
        silentSeconds = GAP_SECONDS;
    }

    private void followTurns(double hopPower) {
        if (silentSeconds >= GAP_SECONDS) {
            spokenSeconds = 0;
            loudest = 0;
            powerBeforeGap = isKnown ? power : 0;
        }
        silentSeconds = 0;
        spokenSeconds += hopSeconds;
        loudest = Math.max(loudest, hopPower);
        boolean decides = spokenSeconds >= REPLY_SECONDS && spokenSeconds - hopSeconds < REPLY_SECONDS;
        if (decides && Decibels.ofPower(powerBeforeGap / loudest) > REPLY_DB) {
            formerPower = powerBeforeGap;
            window[0] = loudest / 2;
            next = 1;
            filled = 1;
            settling = window.length;
        } else if (spokenSeconds > TRIAL_SECONDS) {
            formerPower = 0;
        }
    }
}
