package bnmf.enhancer.online;

import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.stft.Spectra;

/**
 * The two buffers of section III-B. Each time the local buffer has filled with N2 new frames, the q of least energy
 * replace the oldest of the N1 in the main buffer. No voice detector is involved.
 */
final class QuietFrames {
    private final float[][] main;
    private final float[][] local;
    private final float[] localEnergy;
    private final int chosen;
    private final boolean[] unseen;
    private int localCount;
    private long mainCount;

    QuietFrames(int mainFrames, int localFrames, int chosenFrames) {
        main = new float[mainFrames][Spectra.PADDED_BINS];
        local = new float[localFrames][Spectra.PADDED_BINS];
        localEnergy = new float[localFrames];
        unseen = new boolean[mainFrames];
        chosen = Math.min(chosenFrames, localFrames);
    }

    /** Takes in the next frame, and says whether that filled the local buffer. The next frame starts it anew. */
    boolean add(float[] magnitudes) {
        Spectra.copy(magnitudes, local[localCount]);
        localEnergy[localCount] = Sums.dot(magnitudes, magnitudes);
        localCount = (localCount + 1) % local.length;
        return localCount == 0;
    }

    /** Moves the quietest frames of the local buffer, which has just filled, to the main one. */
    void keepQuietest() {
        for (int n = 0; n < chosen; n++) {
            int quietest = 0;
            for (int t = 1; t < local.length; t++) {
                quietest = localEnergy[t] < localEnergy[quietest] ? t : quietest;
            }
            localEnergy[quietest] = Float.POSITIVE_INFINITY;
            int slot = (int) (mainCount++ % main.length);
            Spectra.copy(local[quietest], main[slot]);
            unseen[slot] = true;
        }
    }

    /** Returns how many frames the main buffer holds. */
    int size() {
        return (int) Math.min(mainCount, main.length);
    }

    /** Returns a frame of the main buffer, in no particular order. */
    float[] frame(int index) {
        return main[index];
    }

    /** Says whether a frame of the main buffer was replaced since this was last asked of it. */
    boolean takeNews(int index) {
        boolean isNew = unseen[index];
        unseen[index] = false;
        return isNew;
    }

    void reset() {
        localCount = 0;
        mainCount = 0;
    }
}
