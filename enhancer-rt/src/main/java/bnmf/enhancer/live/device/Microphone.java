package bnmf.enhancer.live.device;

/** An open source of mono samples. */
public interface Microphone extends AudioStream {
    int GONE = -1;

    /**
     * Waits until the wanted number of samples should be there, and reads all that are.
     *
     * @return how many there were, which may be none, or {@link #GONE}
     */
    int read(float[] samples, int wanted);

    /** Returns when the last sample read was captured. */
    long capturedNanos();
}
