package bnmf.enhancer.refine;

import static bnmf.enhancer.stft.Subbands.COUNT;

import bnmf.enhancer.kernel.Kernels;

/** Compares each band with its own past: its mean, whatever the noise's shape, and what a room would still echo of it. */
final class BandHistory {
    /** The mean remembers about 1.3 s. */
    private static final float MEAN_KEPT = 0.988f;

    /** The first 50 ms of a room belong to the voice. */
    private static final int EARLY_STEPS = 3;

    /** What comes later fades about as in a room with a reverberation time of 0.7 s. */
    private static final float PAST_KEPT = 0.75f;

    private final Kernels kernels;
    private final float[] mean = new float[COUNT];
    private final float[][] early = new float[EARLY_STEPS][COUNT];
    private final float[] pastPower = new float[COUNT];
    private long steps;

    BandHistory(Kernels kernels) {
        this.kernels = kernels;
    }

    /** Takes in the magnitudes of the next step, which are above zero, and their logarithms. */
    void compare(float[] magnitudes, float[] logs, float[] overMean, float[] overPast) {
        float keep = Math.min(MEAN_KEPT, steps / (steps + 1f));
        for (int b = 0; b < COUNT; b++) {
            mean[b] = keep * mean[b] + (1 - keep) * logs[b];
            overMean[b] = 0.8f * (logs[b] - mean[b]);
        }
        float[] oldest = early[(int) (steps % EARLY_STEPS)];
        float[] entering = steps < EARLY_STEPS ? magnitudes : oldest;
        float kept = steps < EARLY_STEPS ? 0 : PAST_KEPT;
        for (int b = 0; b < COUNT; b++) {
            pastPower[b] = kept * pastPower[b] + (1 - kept) * entering[b] * entering[b];
        }
        System.arraycopy(magnitudes, 0, oldest, 0, COUNT);
        kernels.log(pastPower, overPast);
        for (int b = 0; b < COUNT; b++) {
            overPast[b] = 0.7f * (logs[b] - 0.5f * overPast[b]) + 0.4f;
        }
        steps++;
    }

    void reset() {
        steps = 0;
    }
}
