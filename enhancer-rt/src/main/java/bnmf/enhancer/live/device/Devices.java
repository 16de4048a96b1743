package bnmf.enhancer.live.device;

import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.live.device.SoundSystem.Opened;

/** Opens a microphone and a speaker, as often as they are lost. */
@FunctionalInterface
public interface Devices {
    /**
     * Opens both, for hops of this length and with room for at least this jitter buffer in the speaker's buffer.
     *
     * @throws DeviceError if either cannot be had
     */
    Duplex open(double hopMillis, double jitterBufferMillis);

    /**
     * Checks, without opening them, that the devices are there.
     *
     * @throws DeviceError if either is not
     */
    default void checkPresent() {}

    /** Says, without waiting, whether there is a reason to have them open. A virtual device that nobody uses gives none. */
    default boolean areWanted() {
        return true;
    }

    /** Returns as soon as they {@link #areWanted}. */
    default void awaitWanted() throws InterruptedException {}

    /** Is told that the open pair's audio is over, and says whether that is only because another device was chosen. */
    default boolean settle() {
        return false;
    }

    /**
     * An open pair.
     *
     * @param microphone the source
     * @param speaker the sink
     * @param description says what was opened, for a person
     */
    record Duplex(Microphone microphone, Speaker speaker, String description) {
        /** Pairs two streams, each described by its device and its format. */
        public Duplex(Opened<Microphone> input, Opened<Speaker> output) {
            this(input.stream(), output.stream(), "input " + input.description() + "; output " + output.description());
        }
    }
}
