package bnmf.enhancer.live.device;

import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.live.device.SoundSystem.Opened;

/** A way to hear what other programs play on the loudspeaker. */
@FunctionalInterface
public interface Monitor {
    /**
     * Opens a stream of that, in mono or stereo and described by the loudspeaker's name. It ends when another becomes the loudspeaker.
     *
     * @throws DeviceError if there is none
     */
    Opened<Microphone> open(int sampleRate, double hopMillis);
}
