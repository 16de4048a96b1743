package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.settings.Settings;

/**
 * What can change while audio flows.
 *
 * @param settings for the engine and the output stages; the delay and echo cancellation stay as they were at the start
 * @param bypass leaves the noise in, with the same delay; the output stages still work
 * @param mute silences the output, while the engine goes on listening
 * @param balanceDb by how much the left side is lowered, or the right one if it is negative
 */
public record Controls(Settings settings, boolean bypass, boolean mute, double balanceDb) {
    public static final int MOST_BALANCE_DB = 24;

    /** Checks the balance. */
    public Controls {
        if (!(Math.abs(balanceDb) <= MOST_BALANCE_DB)) {
            throw new IllegalArgumentException("the balance must be from -24 to 24 dB, not " + balanceDb);
        }
    }

    /** Returns the controls that enhance for both ears alike. */
    public static Controls of(Settings settings) {
        return new Controls(settings, false, false, 0);
    }

    /** Returns these controls with other settings. */
    public Controls with(Settings other) {
        return new Controls(other, bypass, mute, balanceDb);
    }

    public Controls withBypass(boolean on) {
        return new Controls(settings, on, mute, balanceDb);
    }

    public Controls withMute(boolean on) {
        return new Controls(settings, bypass, on, balanceDb);
    }

    public Controls withBalance(double decibels) {
        return new Controls(settings, bypass, mute, decibels);
    }
}
