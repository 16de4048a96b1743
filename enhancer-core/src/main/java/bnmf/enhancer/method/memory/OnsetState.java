package bnmf.enhancer.method.memory;

import static bnmf.enhancer.method.memory.BandLikelihood.TABLES;

/**
 * One state of the HMM: a certain noise has started, and the floor tracker has not caught up with it. It gives the forward
 * algorithm its entry probability and its likelihood, and follows the noise's level.
 */
final class OnsetState {
    /** The log-likelihood of a frame that the state cannot have given. */
    static final float RULED_OUT = Float.NEGATIVE_INFINITY;

    /** A level that is remembered counts as much as this many bands that show the noise alone. */
    private static final float KNOWN_LEVEL_WEIGHT = 60;

    /** One that is guessed from a single frame counts less. */
    private static final float GUESSED_LEVEL_WEIGHT = 10;

    /** From there the level follows about the last five frames of noise alone. */
    private static final float GREATEST_WEIGHT = 100;

    /** Each false alarm raises the log-odds against entering, since this talker's voice is like this noise. */
    private static final float PENALTY_STEP = 15;

    private static final float GREATEST_PENALTY = 3 * PENALTY_STEP;

    /** The penalty wears off in about half a minute. */
    private static final float PENALTY_KEPT = 0.9995f;

    private final KnownNoise noise;
    private final Hypothesis hypothesis;
    private double entryProbability;
    private float level;
    private float levelWeight;
    private float penalty;
    private boolean hasLed;
    private boolean dismissed;

    OnsetState(KnownNoise noise, Hypothesis hypothesis) {
        this.noise = noise;
        this.hypothesis = hypothesis;
    }

    KnownNoise noise() {
        return noise;
    }

    /** Returns by how many nepers the noise is louder than it is known. */
    float level() {
        return level;
    }

    /** Moves on by a frame, and returns the probability of entering the state in it. */
    double nextEntryProbability() {
        // The last of it goes at once, and does not linger among the slow subnormal numbers.
        penalty = penalty < 1 ? 0 : PENALTY_KEPT * penalty;
        entryProbability = isVacant() ? 0 : StrictMath.exp(-hypothesis.entry - penalty);
        return entryProbability;
    }

    /**
     * Returns by how much the frame's log-likelihood under this noise exceeds that under the tracked floor.
     *
     * @param frame the frame's outline
     * @param floor the tracked floor's outline
     * @param underFloor each band's log-likelihood under that floor
     * @param odds the state's odds before this frame is seen
     */
    float logLikelihoodRatio(float[] frame, float[] floor, float[] underFloor, int bands, double odds) {
        if (dismissed || isVacant()) {
            dismissed = false;
            return RULED_OUT;
        }
        boolean justEntered = odds <= 2 * entryProbability;
        if (justEntered) {
            level = hypothesis.hasFreeLevel ? highestLevel(frame, bands) : 0;
            levelWeight = hypothesis.hasFreeLevel ? GUESSED_LEVEL_WEIGHT : KNOWN_LEVEL_WEIGHT;
        }
        float gained = 0;
        float gaps = 0;
        float levelError = 0;
        int lifted = 0;
        for (int band = 0; band < bands; band++) {
            float expected = noise.outline[band] + level;
            if (expected > floor[band] + hypothesis.leastLift) {
                float excess = frame[band] - expected;
                float gap = TABLES.gapProbability(band, excess);
                gained += TABLES.of(band, excess) - underFloor[band] - hypothesis.toll;
                gaps += gap;
                levelError += gap * excess;
                lifted++;
            }
        }
        levelWeight = Math.min(levelWeight + gaps, GREATEST_WEIGHT);
        level += levelError / levelWeight;
        // With under a quarter of the bands lifted, the tracker has caught up.
        return 4 * lifted < bands ? RULED_OUT : gained;
    }

    /** Notes that the state is likelier than no onset at all. */
    void lead() {
        hasLed = true;
    }

    /** Learns from an onset that is over, if this state had a part in it. */
    void review(boolean falseAlarm) {
        if (hasLed) {
            penalty = falseAlarm ? Math.min(penalty + PENALTY_STEP, GREATEST_PENALTY) : 0;
            hasLed = false;
            dismissed = true;
        }
    }

    /** Forgets its false alarms, and gives up its probability in the next frame. */
    void reset() {
        penalty = 0;
        hasLed = false;
        dismissed = true;
    }

    private boolean isVacant() {
        return hypothesis != Hypothesis.UNKNOWN && noise.isEmpty();
    }

    /** The noise can be no louder than the frame allows in the band where it has the least room. */
    private float highestLevel(float[] frame, int bands) {
        float highest = Float.MAX_VALUE;
        for (int band = 0; band < bands; band++) {
            highest = Math.min(highest, frame[band] - noise.outline[band] + 1.5f * TABLES.scatter(band));
        }
        return highest;
    }
}
