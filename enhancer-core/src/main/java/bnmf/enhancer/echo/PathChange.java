package bnmf.enhancer.echo;

/**
 * Tells a change of the echo's path from a near talker. Both raise the error, but only after a change does the error resemble
 * the echo that was predicted.
 */
final class PathChange {
    /** Such a likeness, as a squared correlation, also comes by chance. */
    private static final float CHANCE_LIKENESS = 0.03f;

    private static final float KEPT = 0.85f;
    private static final float LEAST_POWER = 1e-12f;

    private float crossPower;
    private float errorPower;
    private float estimatePower;

    /** Takes in a block and its prediction, and returns the evidence of a change, from 0 to 1. */
    float weigh(float[] microphone, float[] echo) {
        float cross = 0;
        float error = LEAST_POWER;
        float estimate = LEAST_POWER;
        for (int n = 1; n < echo.length; n++) {
            // Differences whiten speech, so that no single harmonic decides.
            float predicted = echo[n] - echo[n - 1];
            float left = microphone[n] - microphone[n - 1] - predicted;
            cross += predicted * left;
            error += left * left;
            estimate += predicted * predicted;
        }
        crossPower = KEPT * crossPower + cross + LEAST_POWER;
        errorPower = KEPT * errorPower + error;
        estimatePower = KEPT * estimatePower + estimate;
        return Math.max(0, crossPower / errorPower * (crossPower / estimatePower) - CHANCE_LIKENESS);
    }

    void reset() {
        crossPower = 0;
        errorPower = 0;
        estimatePower = 0;
    }
}
