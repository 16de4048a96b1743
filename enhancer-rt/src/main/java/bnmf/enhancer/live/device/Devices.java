package bnmf.enhancer.live.device;

import bnmf.enhancer.fault.DeviceError;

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

    /**
     * An open pair.
     *
     * @param microphone the source
     * @param speaker the sink
     * @param description says what was opened, for a person
     */
    record Duplex(Microphone microphone, Speaker speaker, String description) {}
}
