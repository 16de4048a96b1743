package bnmf.enhancer.cli;

import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.config.Ignored;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.pulse.VirtualSpeaker;
import java.util.Optional;
import picocli.CommandLine.Command;

@Command(
        name = "virtual-speaker",
        description = "As live, from an output for calls and players (PulseAudio, PipeWire).")
final class VirtualSpeakerCommand extends LiveCommand {
    @Override
    Ignored ignored(Configuration configuration) {
        String noInput = "the sound comes from the virtual speaker";
        return new Ignored(configuration)
                .add("live.input", !configuration.input.isEmpty(), noInput)
                .add("live.input_channel", configuration.inputChannel != 0, noInput)
                .add("live.cancel_echo", configuration.cancelEcho, "virtual-mic takes echo out of the microphone")
                .add("live.headset", configuration.headset && !configuration.output.isEmpty(), "the output is named");
    }

    /** One file may serve both virtual devices, and this one has no microphone to hear an echo. */
    @Override
    Configuration configuration() {
        Configuration configuration = super.configuration();
        configuration.cancelEcho = false;
        return configuration;
    }

    @Override
    void run(Configuration configuration) throws InterruptedException {
        DeviceChoice asked = configuration.devices();
        DeviceChoice choice =
                new DeviceChoice("", asked.output(), asked.sampleRate(), 0, asked.headset(), true, asked.hopByHop());
        try (VirtualSpeaker speaker = new VirtualSpeaker(SoundSystems.server(), choice)) {
            run(configuration, speaker, Optional.empty(), false);
        }
    }
}
