package bnmf.enhancer.method.memory;

import static bnmf.enhancer.method.memory.BandLikelihood.TABLES;

/**
 * One state of the HMM: a certain noise is sounding, and the floor tracker has not caught up with it. Its score is the
 * log-odds of the best path into this state against staying with the tracked floor, by Viterbi's recursion.
 */
final class Contender {
    /** The log-odds against leaving. They are low, so that the first gap in which the noise is missing ends it. */
    private static final float GREATEST_SCORE = 30;

    /** A level that is remembered counts as much as this many bands that show the noise alone. */
    private static final float KNOWN_LEVEL_WEIGHT = 60;

    /** One that is guessed from a single frame counts less. */
    private static final float GUESSED_LEVEL_WEIGHT = 10;

    /** From there the level follows about the last five frames of noise alone. */
    private static final float GREATEST_WEIGHT = 100;

    /** A lead of under half a second was a syllable that happened to fit. */
    private static final int FALSE_LEAD_FRAMES = 30;

    /** Each such mistake raises the log-odds against entering, since this talker's voice is like this noise. */
    private static final float WARINESS_STEP = 15;

    private static final float MOST_WARINESS = 3 * WARINESS_STEP;

    /** Wariness wears off in about half a minute. */
    private static final float WARINESS_KEPT = 0.9995f;

    private final KnownNoise noise;
    private final Claim claim;

    /** The evidence that the best path has gathered since it entered. At zero there is no such path. */
    private float evidence;

    private float level;
    private float levelWeight;
    private float wariness;
    private int leadFrames;

    Contender(KnownNoise noise, Claim claim) {
        this.noise = noise;
        this.claim = claim;
    }

    KnownNoise noise() {
        return noise;
    }

    /** Returns the log-odds of this state against the tracked floor. */
    float score() {
        return evidence - claim.entry - wariness;
    }

    /** Returns by how many nepers the noise is louder than it is known. */
    float level() {
        return level;
    }

    /** Takes in the outlines of the next frame and of the tracked floor, and the frame's log-likelihoods under that. */
    void step(float[] frame, float[] floor, float[] underFloor, int bands) {
        if (evidence == 0) {
            level = claim.hasFreeLevel ? highestLevel(frame, bands) : 0;
            levelWeight = claim.hasFreeLevel ? GUESSED_LEVEL_WEIGHT : KNOWN_LEVEL_WEIGHT;
        }
        float gained = 0;
        float gaps = 0;
        float levelError = 0;
        int lifted = 0;
        for (int band = 0; band < bands; band++) {
            float expected = noise.outline[band] + level;
            if (expected > floor[band] + claim.leastLift) {
                float excess = frame[band] - expected;
                float gap = TABLES.gapProbability(band, excess);
                gained += TABLES.of(band, excess) - underFloor[band] - claim.toll;
                gaps += gap;
                levelError += gap * excess;
                lifted++;
            }
        }
        levelWeight = Math.min(levelWeight + gaps, GREATEST_WEIGHT);
        level += levelError / levelWeight;
        // With under a quarter of the bands lifted, the tracker has caught up.
        float most = 4 * lifted < bands ? 0 : GREATEST_SCORE + claim.entry + wariness;
        evidence = Math.max(0, Math.min(evidence + gained, most));
        learnFromMistakes();
    }

    /** Ends the path, which has been ruled out on other grounds. */
    void dismiss() {
        evidence = 0;
        leadFrames = 0;
    }

    void reset() {
        dismiss();
        wariness = 0;
    }

    private void learnFromMistakes() {
        if (score() > 0) {
            leadFrames = Math.min(leadFrames + 1, FALSE_LEAD_FRAMES);
        } else if (leadFrames > 0) {
            wariness = leadFrames < FALSE_LEAD_FRAMES ? Math.min(wariness + WARINESS_STEP, MOST_WARINESS) : 0;
            dismiss();
        }
        // The last of it goes at once, and does not linger among the slow subnormal numbers.
        wariness = wariness < 1 ? 0 : WARINESS_KEPT * wariness;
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
