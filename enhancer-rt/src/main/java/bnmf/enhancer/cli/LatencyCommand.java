package bnmf.enhancer.cli;

import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.config.Ignored;
import bnmf.enhancer.config.ProgramOptions;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.live.latency.BufferSearch;
import bnmf.enhancer.live.latency.Trial;
import bnmf.enhancer.live.latency.Verdict;
import bnmf.enhancer.option.Option.Group;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "latency",
        description = "Measure the delay on this machine's devices, and say which mode to use.",
        footer = {
            "",
            "It plays a faint hiss. With a cable from the output to the input, it also measures the true round trip.",
            "With --latency or --buffer, only that mode or buffer is tried."
        })
final class LatencyCommand implements Callable<Integer> {
    @Mixin
    final Flags flags = new Flags(Group.METHOD, Group.DEVICES);

    @Option(names = "--seconds", paramLabel = "N", description = "How long a buffer must hold (default: 5).")
    double seconds = 5;

    @Override
    public Integer call() throws InterruptedException {
        if (!(seconds >= 1 && seconds <= 3600)) {
            throw new UserError("--seconds: must be from 1 to 3600, not " + seconds);
        }
        Configuration configuration = flags.configuration();
        new Ignored(configuration).lines().forEach(Terminal::warn);
        Settings asked = configuration.settings();
        List<Latency> modes = flags.gives(Options.LATENCY)
                ? List.of(asked.latency())
                : List.of(Latency.NORMAL, Latency.LOW, Latency.LOWEST);
        OptionalDouble buffer = asked.get(ProgramOptions.BUFFER);
        boolean searches = !flags.gives(ProgramOptions.BUFFER) || buffer.isEmpty();
        BufferSearch search = new BufferSearch(
                Runner.kernels(),
                searches ? BufferSearch.BUFFERS_MILLIS : List.of(buffer.getAsDouble()),
                seconds,
                asked.get(ProgramOptions.REAL_TIME));
        List<Trial> trials = new ArrayList<>();
        for (Latency mode : modes) {
            Settings settings = asked.with(Options.LATENCY, mode);
            Devices chosen = SoundSystems.choose(DeviceChoice.of(settings));
            chosen.checkPresent();
            Terminal.say("trying the latency " + mode.name().toLowerCase(Locale.ROOT) + ", with a faint hiss");
            trials.add(search.run(settings, chosen));
        }
        System.out.print(new Verdict(trials, seconds, searches).text());
        return 0;
    }
}
