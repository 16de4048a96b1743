package bnmf.enhancer.cli;

import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.live.device.Chooser;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Monitor;
import bnmf.enhancer.live.pulse.OutputMonitor;
import bnmf.enhancer.live.pulse.SoundServer;
import bnmf.enhancer.live.pulse.VirtualMicrophone;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;

@Command(name = "virtual-mic", description = "As live, into a microphone for calls (PulseAudio, PipeWire).")
final class VirtualMicCommand extends LiveCommand {
    @Override
    void run(Configuration configuration) throws InterruptedException {
        if (devices.output != null) {
            Terminal.warn("--output is ignored: the sound goes to the virtual microphone");
        }
        DeviceChoice asked = configuration.devices();
        if (asked.stereo()) {
            Terminal.warn("stereo is ignored: the virtual microphone is mono");
        }
        DeviceChoice choice = new DeviceChoice(
                asked.input(),
                DeviceChoice.THE_DEFAULT,
                asked.sampleRate(),
                asked.inputChannel(),
                false,
                false,
                asked.hopByHop());
        SoundServer server = SoundSystems.server();
        Optional<Monitor> monitor =
                configuration.cancelEcho ? Optional.of(new OutputMonitor(server, choice)) : Optional.empty();
        try (VirtualMicrophone microphone = new VirtualMicrophone(server)) {
            run(configuration, new Chooser(choice, List.of(microphone)), monitor, () -> {});
        }
    }
}
