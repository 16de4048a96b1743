package bnmf.enhancer.cli;

import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.config.Ignored;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.live.latency.BufferSearch;
import bnmf.enhancer.live.latency.Trial;
import bnmf.enhancer.live.latency.Verdict;
import bnmf.enhancer.settings.Latency;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
    EngineOptions engine;

    @Mixin
    DeviceOptions devices;

    @Option(names = "--seconds", paramLabel = "N", description = "How long a buffer must hold (default: 5).")
    double seconds = 5;

    @Override
    public Integer call() throws InterruptedException {
        if (!(seconds >= 1 && seconds <= 3600)) {
            throw new UserError("--seconds: must be from 1 to 3600, not " + seconds);
        }
        Configuration configuration = devices.applyTo(engine.configuration());
        new Ignored(configuration).onDevices().lines().forEach(Terminal::warn);
        Latency asked = configuration.settings().latency();
        List<Latency> modes = engine.latency != null || engine.lowLatency
                ? List.of(asked)
                : List.of(Latency.NORMAL, Latency.LOW, Latency.LOWEST);
        boolean searches = devices.buffer == null || configuration.bufferMillis == 0;
        BufferSearch search = new BufferSearch(
                Runner.kernels(),
                searches ? BufferSearch.BUFFERS_MILLIS : List.of(configuration.bufferMillis),
                seconds,
                configuration.realTime);
        configuration.lowLatency = false;
        List<Trial> trials = new ArrayList<>();
        for (Latency mode : modes) {
            configuration.engine.latency(mode);
            Devices chosen = SoundSystems.choose(configuration.devices());
            chosen.checkPresent();
            Terminal.say("trying the latency " + mode.name().toLowerCase(Locale.ROOT) + ", with a faint hiss");
            trials.add(search.run(configuration.settings(), chosen));
        }
        System.out.print(new Verdict(trials, seconds, searches).text());
        return 0;
    }
}
