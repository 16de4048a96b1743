package bnmf.enhancer.cli;

import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.live.device.Chooser;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.pulse.VirtualSpeaker;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;

@Command(
        name = "virtual-speaker",
        description = "As live, from an output for calls and players (PulseAudio, PipeWire).")
final class VirtualSpeakerCommand extends LiveCommand {
    /** One file may serve both virtual devices, and this one has no microphone to hear an echo. */
    @Override
    Configuration configuration() {
        Configuration configuration = super.configuration();
        configuration.cancelEcho = false;
        return configuration;
    }

    @Override
    void run(Configuration configuration) throws InterruptedException {
        if (devices.input != null || devices.inputChannel != null) {
            Terminal.warn("--input and --input-channel are ignored: the sound comes from the virtual speaker");
        }
        if (cancelEcho) {
            Terminal.warn("--cancel-echo is ignored: echo is taken out of the microphone, by virtual-mic");
        }
        DeviceChoice asked = configuration.devices();
        DeviceChoice choice = new DeviceChoice(
                DeviceChoice.THE_DEFAULT, asked.output(), asked.sampleRate(), 0, false, true, asked.hopByHop());
        try (VirtualSpeaker speaker = new VirtualSpeaker(SoundSystems.server())) {
            run(configuration, new Chooser(choice, List.of(speaker)), Optional.empty(), () -> {});
        }
    }
}
