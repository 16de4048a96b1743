package bnmf.enhancer.method.online;

import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.stft.Spectra;

/**
 * The two buffers of section III-B. Each time the local buffer has filled with N2 new frames, the q of least energy
 * replace the oldest of the N1 in the main buffer. No voice detector is involved.
 */
final class QuietFrames {
    private final float[][] main;
    private final boolean[] unseen;
    private final int localFrames;

    /** Of the local buffer only those frames are kept that may still be chosen, the quietest first. */
    private final float[][] quietest;

    private final float[] energies;
    private int localCount;
    private long mainCount;

    QuietFrames(int mainFrames, int localFrames, int chosenFrames) {
        main = new float[mainFrames][Spectra.PADDED_BINS];
        unseen = new boolean[mainFrames];
        this.localFrames = localFrames;
        quietest = new float[Math.min(chosenFrames, localFrames)][Spectra.PADDED_BINS];
        energies = new float[quietest.length];
    }

    /** Takes in the next frame, and says whether that filled the local buffer. The next frame starts it anew. */
    boolean add(float[] magnitudes) {
        float energy = Sums.dot(magnitudes, magnitudes);
        int last = Math.min(localCount, quietest.length - 1);
        if (localCount < quietest.length || energy < energies[last]) {
            float[] free = quietest[last];
            int place = last;
            for (; place > 0 && energy < energies[place - 1]; place--) {
                quietest[place] = quietest[place - 1];
                energies[place] = energies[place - 1];
            }
            Spectra.copy(magnitudes, free);
            quietest[place] = free;
            energies[place] = energy;
        }
        localCount = (localCount + 1) % localFrames;
        return localCount == 0;
    }

    /** Moves the quietest frames of the local buffer, which has just filled, to the main one. */
    void keepQuietest() {
        for (float[] frame : quietest) {
            int slot = (int) (mainCount++ % main.length);
            Spectra.copy(frame, main[slot]);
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
