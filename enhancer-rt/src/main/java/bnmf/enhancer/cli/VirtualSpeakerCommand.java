package bnmf.enhancer.cli;

import bnmf.enhancer.config.Ignored;
import bnmf.enhancer.config.ProgramOptions;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.pulse.VirtualSpeaker;
import bnmf.enhancer.live.status.Access;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import java.util.Optional;
import java.util.OptionalDouble;
import picocli.CommandLine.Command;

@Command(
        name = "virtual-speaker",
        description = "As live, from an output for calls and players (PulseAudio, PipeWire).")
final class VirtualSpeakerCommand extends LiveCommand {
    @Override
    Settings suit(Settings settings, Ignored ignored) {
        String noInput = "the sound comes from the virtual speaker";
        ignored.add(ProgramOptions.INPUT, noInput)
                .add(ProgramOptions.INPUT_CHANNEL, noInput)
                .add(Options.CANCEL_ECHO, "virtual-mic takes echo out of the microphone")
                .add(ProgramOptions.RAW, "only live takes a pipe")
                .addBeside(ProgramOptions.OUTPUT, ProgramOptions.HEADSET, "the output is named");
        return settings.toBuilder()
                .set(ProgramOptions.INPUT, "")
                .set(ProgramOptions.INPUT_CHANNEL, OptionalDouble.empty())
                .set(ProgramOptions.STEREO, true)
                .cancelEcho(false)
                .build();
    }

    @Override
    void run(Settings settings, Optional<Access> access) throws InterruptedException {
        try (VirtualSpeaker speaker = new VirtualSpeaker(SoundSystems.server(), DeviceChoice.of(settings))) {
            run(settings, access, speaker, Optional.empty());
        }
    }
}
