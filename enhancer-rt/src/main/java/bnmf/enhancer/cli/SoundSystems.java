package bnmf.enhancer.cli;

import bnmf.enhancer.live.card.SoundCards;
import bnmf.enhancer.live.device.Chooser;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.SoundSystem;
import bnmf.enhancer.live.pulse.SoundServer;
import java.util.List;

/** Where the commands look for devices. */
public final class SoundSystems {
    private SoundSystems() {}

    /** Returns the devices of a choice. */
    public static Chooser choose(DeviceChoice choice) {
        return new Chooser(choice, all());
    }

    /** The sound server comes first: where one runs, it holds the cards. */
    static List<SoundSystem> all() {
        return List.of(server(), new SoundCards());
    }

    static SoundServer server() {
        return new SoundServer(System.getenv());
    }
}
