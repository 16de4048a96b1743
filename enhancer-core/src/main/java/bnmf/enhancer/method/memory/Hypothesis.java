package bnmf.enhancer.method.memory;

/**
 * What an onset state assumes of its noise, and so how much evidence it must bring. The more that a state is free to choose, the
 * more easily speech finds a fit. Evidence is in the untempered log-likelihoods of bands.
 */
enum Hypothesis {
    /** A remembered noise is back at the level that it had. */
    AS_IT_WAS(25, 0.2f, 0.5f, false),
    /** A remembered noise is back, nearer or farther, or the microphone's gain has changed. */
    AT_ANOTHER_LEVEL(70, 0.35f, 0.9f, true),
    /** A noise that the user named, and so expects, has started. Its model has no level. */
    GIVEN(30, 0.3f, 0.7f, true),
    /** A noise that is not known has started, and has been steady for a moment. */
    UNKNOWN(60, 0.4f, 0.5f, false);

    /** The log-odds against entering the state in a given frame. */
    final float entry;

    /** Speech is smooth in time and frequency, so it fits any outline somewhere. Each lifted band pays this for that. */
    final float toll;

    /** A band in which the noise lies fewer nepers over the floor is as good as tracked, and says nothing. */
    final float leastLift;

    final boolean hasFreeLevel;

    Hypothesis(float entry, float toll, float leastLift, boolean hasFreeLevel) {
        this.entry = entry;
        this.toll = toll;
        this.leastLift = leastLift;
        this.hasFreeLevel = hasFreeLevel;
    }
}
