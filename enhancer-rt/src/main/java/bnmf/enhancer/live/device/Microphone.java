package bnmf.enhancer.live.device;

/** An open source of samples. */
public interface Microphone extends AudioStream {
    int GONE = -1;

    /**
     * Waits until the wanted number of samples should be there, and reads all that are, in mono.
     *
     * @return how many there were, which may be none, or {@link #GONE}
     */
    int read(float[] samples, int wanted);

    /** Reads as many samples of each side. A mono microphone gives the same on both. */
    default int read(float[] left, float[] right, int wanted) {
        int count = read(left, wanted);
        System.arraycopy(left, 0, right, 0, Math.max(0, count));
        return count;
    }

    /** Says whether the device has several channels, which are mixed to one. */
    default boolean mixesDown() {
        return false;
    }

    /** Says whether zeros only mean that nothing is playing, and not that it is muted. */
    default boolean silenceIsNormal() {
        return false;
    }

    /** Says whether it may be held up, and may itself pause, for any time and with nothing lost. */
    default boolean canWait() {
        return false;
    }

    /** Returns when the last sample read was captured. */
    long capturedNanos();
}
