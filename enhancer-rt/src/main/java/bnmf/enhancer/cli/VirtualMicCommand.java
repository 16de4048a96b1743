package bnmf.enhancer.cli;

import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.config.Ignored;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Monitor;
import bnmf.enhancer.live.pulse.OutputMonitor;
import bnmf.enhancer.live.pulse.SoundServer;
import bnmf.enhancer.live.pulse.VirtualMicrophone;
import java.util.Optional;
import picocli.CommandLine.Command;

@Command(name = "virtual-mic", description = "As live, into a microphone for calls (PulseAudio, PipeWire).")
final class VirtualMicCommand extends LiveCommand {
    @Override
    Ignored ignored(Configuration configuration) {
        return new Ignored(configuration)
                .add("live.output", !configuration.output.isEmpty(), "the sound goes to the virtual microphone")
                .add("live.stereo", configuration.stereo, "the virtual microphone is mono")
                .add("live.headset", configuration.headset && !configuration.input.isEmpty(), "the input is named");
    }

    @Override
    void run(Configuration configuration) throws InterruptedException {
        DeviceChoice asked = configuration.devices();
        DeviceChoice choice = new DeviceChoice(
                asked.input(), "", asked.sampleRate(), asked.inputChannel(), asked.headset(), false, asked.hopByHop());
        SoundServer server = SoundSystems.server();
        Optional<Monitor> monitor =
                configuration.cancelEcho ? Optional.of(new OutputMonitor(server, choice)) : Optional.empty();
        try (VirtualMicrophone microphone = new VirtualMicrophone(server, choice)) {
            run(configuration, microphone, monitor, false);
        }
    }
}
