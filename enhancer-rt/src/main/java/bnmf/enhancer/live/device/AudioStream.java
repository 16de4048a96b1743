package bnmf.enhancer.live.device;

/**
 * What an open microphone and an open speaker have in common. One thread starts and works it; any thread may close it.
 * The defaults describe an ideal device.
 */
public interface AudioStream {
    int sampleRate();

    /** Returns 2 if it keeps left and right apart, and else 1. Either kind can be read or written in both ways. */
    default int channels() {
        return 1;
    }

    /** Sets the device going and learns its timing, which takes a tenth of a second. Says whether it is still there. */
    default boolean start() {
        return true;
    }

    /** Returns how much audio the device moves at a time. */
    default double tickSeconds() {
        return 0;
    }

    /** Returns the delay between its buffer and the air, as far as it tells. */
    default double latencySeconds() {
        return 0;
    }

    /** Returns how often its buffer has overrun or run dry. */
    default long xruns() {
        return 0;
    }

    /** Releases the device. It may block for as long as a driver is frozen. */
    void close();
}
