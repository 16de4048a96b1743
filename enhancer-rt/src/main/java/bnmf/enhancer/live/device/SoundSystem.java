package bnmf.enhancer.live.device;

import bnmf.enhancer.fault.DeviceError;
import java.util.List;
import java.util.Optional;

/** A way to reach devices: a sound server, or the cards themselves. Any method may throw a {@link DeviceError}. */
public interface SoundSystem {
    /**
     * An open stream.
     *
     * @param description its format, for a person
     */
    record Opened<T extends AudioStream>(T stream, String description) {}

    /** Looks anew, and returns the devices that work in a direction, the default first. */
    List<Endpoint> endpoints(Direction direction);

    /** Returns the devices that would work in a direction if another program did not hold them. */
    default List<Endpoint> busy(Direction direction) {
        return List.of();
    }

    /** Says whether a device of the latest list is only another name for one of the others. */
    default boolean isAlias(Endpoint device) {
        return false;
    }

    /** Says whether a device may be opened although nobody has named it. */
    default boolean mayBeTakenUnasked(Endpoint device) {
        return true;
    }

    /** Returns the device that the desktop has settled on, if it has a say. That goes before any name. */
    default Optional<Endpoint> assigned(Direction direction) {
        return Optional.empty();
    }

    /** Returns the name that the environment puts in place of the default device, or else an empty one. */
    default String preferred(Direction direction) {
        return "";
    }

    /** Opens an input of the latest list, to be read in hops of this length. */
    Opened<Microphone> openMicrophone(Endpoint input, DeviceChoice choice, double hopMillis);

    /** Opens an output of the latest list, at this rate if it can, with room for at least this jitter buffer. */
    Opened<Speaker> openSpeaker(Endpoint output, int sampleRate, double hopMillis, double jitterBufferMillis);
}
