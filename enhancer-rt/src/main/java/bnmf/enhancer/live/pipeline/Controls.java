package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.settings.Settings;

/**
 * What can change while audio flows.
 *
 * @param settings for the engine; its delay stays as it was at the start
 * @param bypass plays the input as it is, with the same delay
 * @param outputGainDb applied last, also in bypass
 */
public record Controls(Settings settings, boolean bypass, double outputGainDb) {
    public static final int LEAST_GAIN_DB = -60;
    public static final int MOST_GAIN_DB = 24;

    /** Checks the gain. */
    public Controls {
        if (!(outputGainDb >= LEAST_GAIN_DB && outputGainDb <= MOST_GAIN_DB)) {
            throw new IllegalArgumentException("the output gain must be from -60 to 24 dB, not " + outputGainDb);
        }
    }

    /** Returns the controls that enhance at unit gain. */
    public static Controls of(Settings settings) {
        return new Controls(settings, false, 0);
    }

    /** Returns these controls with other settings. */
    public Controls with(Settings other) {
        return new Controls(other, bypass, outputGainDb);
    }
}
