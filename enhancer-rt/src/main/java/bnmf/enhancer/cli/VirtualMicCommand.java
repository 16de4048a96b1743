package bnmf.enhancer.cli;

import bnmf.enhancer.config.Ignored;
import bnmf.enhancer.config.ProgramOptions;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Monitor;
import bnmf.enhancer.live.pulse.OutputMonitor;
import bnmf.enhancer.live.pulse.SoundServer;
import bnmf.enhancer.live.pulse.VirtualMicrophone;
import bnmf.enhancer.live.status.Access;
import bnmf.enhancer.settings.Settings;
import java.util.Optional;
import picocli.CommandLine.Command;

@Command(name = "virtual-mic", description = "As live, into a microphone for calls (PulseAudio, PipeWire).")
final class VirtualMicCommand extends LiveCommand {
    @Override
    Settings suit(Settings settings, Ignored ignored) {
        ignored.add(ProgramOptions.OUTPUT, "the sound goes to the virtual microphone")
                .add(ProgramOptions.STEREO, "the virtual microphone is mono")
                .add(ProgramOptions.RAW, "only live takes a pipe")
                .addBeside(ProgramOptions.INPUT, ProgramOptions.HEADSET, "the input is named");
        return settings.with(ProgramOptions.OUTPUT, "").with(ProgramOptions.STEREO, false);
    }

    @Override
    void run(Settings settings, Optional<Access> access) throws InterruptedException {
        DeviceChoice choice = DeviceChoice.of(settings);
        SoundServer server = SoundSystems.server();
        Optional<Monitor> monitor =
                settings.cancelsEcho() ? Optional.of(new OutputMonitor(server, choice)) : Optional.empty();
        try (VirtualMicrophone microphone = new VirtualMicrophone(server, choice)) {
            run(settings, access, microphone, monitor);
        }
    }
}
