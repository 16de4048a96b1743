package bnmf.enhancer.method.memory;

import bnmf.enhancer.method.level.BandLevels;

/**
 * Notices that an onset has lifted the floor far from the noise which the online state has learned. The learner
 * moves by small steps, which suits a noise that drifts; for another noise it is quicker to start again from the floor.
 */
final class ChangeOfNoise {
    /** A mean distance of 8 dB. */
    private static final float LEAST_CHANGE = 0.9f;

    /** A syllable that was taken for a noise is over by then. */
    private static final int FRAMES_TO_CONFIRM = 12;

    /** The learner follows a drift within about this many frames. */
    private static final int DRIFT_FRAMES = 50;

    private final BandLevels bands;
    private final float[] learned = BandLevels.create();
    private int learnedFrames;
    private int suspectFrames;

    ChangeOfNoise(BandLevels bands) {
        this.bands = bands;
    }

    /** Takes in the outline of the next floor, and whether a state has lifted it. */
    Verdict judge(float[] floor, boolean lifted) {
        boolean far = lifted && learnedFrames > 0 && bands.distance(floor, learned, 0) > LEAST_CHANGE;
        if (far && ++suspectFrames < FRAMES_TO_CONFIRM) {
            return Verdict.SUSPECTED;
        }
        suspectFrames = 0;
        learnedFrames = far ? 1 : Math.min(learnedFrames + 1, DRIFT_FRAMES);
        for (int band = 0; band < bands.count(); band++) {
            learned[band] =
                    learnedFrames == 1 ? floor[band] : learned[band] + (floor[band] - learned[band]) / learnedFrames;
        }
        return far ? Verdict.CHANGED : Verdict.SAME;
    }

    void reset() {
        learnedFrames = 0;
        suspectFrames = 0;
    }
}
