package bnmf.enhancer.live.device;

import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.live.device.SoundSystem.Opened;
import java.util.List;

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

    /** Says whether the last opening has failed only because a named pipe has no writer yet. */
    default boolean awaitsWriter() {
        return false;
    }

    /** Says whether there will never be more audio, as at the end of standard input. */
    default boolean areFinished() {
        return false;
    }

    /** From any thread: returns the names of the devices that may be chosen while the audio runs. */
    default List<String> offered(Direction direction) {
        return List.of();
    }

    /**
     * From any thread: checks a name, and returns what makes the next opening take that device.
     *
     * @throws DeviceError if there is no such device, or that side cannot be chosen
     */
    default Runnable prepareChoice(Direction direction, String name) {
        throw new DeviceError("the " + direction + " is a pipe or a virtual device, so no other can be chosen");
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
