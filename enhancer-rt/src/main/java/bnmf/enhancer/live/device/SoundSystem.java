package bnmf.enhancer.live.device;

import bnmf.enhancer.fault.DeviceError;
import java.util.List;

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

    /** Returns the name that the environment puts in place of the default device, or else an empty one. */
    default String preferred(Direction direction) {
        return "";
    }

    /** Opens an input of the latest list, to be read in hops of this length. */
    Opened<Microphone> openMicrophone(Endpoint input, DeviceChoice choice, double hopMillis);

    /** Opens an output of the latest list, at this rate if it can, with room for at least this cushion. */
    Opened<Speaker> openSpeaker(Endpoint output, int sampleRate, double hopMillis, double cushionMillis);
}
