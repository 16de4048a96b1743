package bnmf.enhancer.bench.cli;

import bnmf.enhancer.bench.latency.LatencyReport;
import bnmf.enhancer.bench.latency.ReportFiles;
import bnmf.enhancer.bench.latency.RoundTrip;
import bnmf.enhancer.bench.latency.StageRun;
import bnmf.enhancer.bench.latency.VirtualProbe;
import bnmf.enhancer.bench.speed.Usage;
import bnmf.enhancer.cli.Flags;
import bnmf.enhancer.cli.Progress;
import bnmf.enhancer.cli.Runner;
import bnmf.enhancer.cli.SoundSystems;
import bnmf.enhancer.cli.Terminal;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.live.latency.CableProbe;
import bnmf.enhancer.live.latency.Probe;
import bnmf.enhancer.live.supervision.LivePipeline;
import bnmf.enhancer.option.Option.Group;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Spectra;
import com.lmax.disruptor.WaitStrategy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "latency", description = "Time each stage of live audio in each mode, or measure the true round trip.")
final class LatencyCommand implements Callable<Integer> {
    /** Wait strategy and garbage collector. The first pair is the one that live uses. */
    private static final List<String> RUNS = List.of(
            "deadline Serial",
            "blocking Serial",
            "lite-blocking Serial",
            "sleeping Serial",
            "yielding Serial",
            "deadline Parallel",
            "deadline G1",
            "deadline Z");

    @Option(names = "--seconds", paramLabel = "N", description = "The length of each run (default: ${DEFAULT-VALUE}).")
    double seconds = 20;

    @Option(
            names = "--loopback",
            description =
                    "Measure the round trip with a hiss. Wire the output to the input, or use with-virtual-audio.")
    boolean loopback;

    @Option(
            names = {"-o", "--output-folder"},
            paramLabel = "DIR",
            description = "Where JSON and the plot go, beside earlier ones (default: ${DEFAULT-VALUE}).")
    Path folder = Path.of("latency-report");

    @Option(
            names = "--jvm",
            description = "Compare wait strategies and garbage collectors in one mode, instead of the modes.")
    boolean comparesJvms;

    /** Each run has a JVM of its own, which is told its wait strategy this way and prints its result. */
    @Option(names = "--one-run", hidden = true)
    @Nullable
    String oneRun;

    @Mixin
    final Flags flags = new Flags(Group.METHOD, Group.DEVICES);

    @CommandLine.Spec
    CommandLine.Model.CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        int least = loopback ? 2 : 1;
        int most = loopback ? 600 : 86_400;
        if (!(seconds >= least && seconds <= most)) {
            throw new UserError("--seconds: must be from " + least + " to " + most + ", not " + seconds);
        }
        Settings settings = flags.configuration().settings();
        if (oneRun != null) {
            Function<LongSupplier, WaitStrategy> wait = Objects.requireNonNull(StageRun.WAIT_STRATEGIES.get(oneRun));
            System.out.println(ReportFiles.GSON.toJson(StageRun.run(Runner.kernels(), settings, wait, seconds)));
            return 0;
        }
        PendingFile.checkWritable(folder.resolve("latency.json"));
        if (loopback) {
            measureRoundTrip(settings);
        } else {
            compareRuns(settings);
        }
        return 0;
    }

    private void measureRoundTrip(Settings settings) throws IOException, InterruptedException {
        Devices card = SoundSystems.choose(DeviceChoice.of(settings));
        card.checkPresent();
        RoundTrip trip = new RoundTrip(
                System.getenv("VIRTUAL_AUDIO_PID") == null ? new CableProbe(card, Probe.LEVEL) : new VirtualProbe(card),
                seconds);
        trip.ofPipeline(Runner.kernels(), settings, LivePipeline.bufferMillis(settings));
        trip.ofPassthrough(
                new FrameLayout(Spectra.SAMPLE_RATE, settings.latency().millis()), LivePipeline.bufferMillis(settings));
        System.out.print(trip.table().text());
        Map<String, ?> results = Map.of(
                "bufferMillis",
                LivePipeline.bufferMillis(settings),
                "paths",
                trip.table().records());
        Path file = new ReportFiles(folder, "round-trip").writeJson(arguments(), settings, results);
        Terminal.say("the results are also in " + file);
    }

    private void compareRuns(Settings settings) throws IOException, InterruptedException {
        Map<String, StageRun.Result> results = new LinkedHashMap<>();
        List<Latency> modes =
                comparesJvms || flags.gives(Options.LATENCY) ? List.of(settings.latency()) : List.of(Latency.values());
        List<String> runs = comparesJvms ? RUNS : RUNS.subList(0, 1);
        try (Progress progress = new Progress("Measuring", (long) modes.size() * runs.size())) {
            for (Latency mode : modes) {
                for (String run : runs) {
                    String[] words = run.split(" ", -1);
                    String jvm = words[0] + " wait, " + words[1] + " GC" + (results.isEmpty() ? " (used by live)" : "");
                    String name = mode.name().toLowerCase(Locale.ROOT);
                    results.put(comparesJvms ? jvm : name, runApart(name, words[0], words[1]));
                    progress.advance();
                }
            }
        }
        LatencyReport report = new LatencyReport(results);
        System.out.print(report.text());
        ReportFiles files = new ReportFiles(folder, "latency");
        Path json =
                files.writeJson(arguments(), settings, Map.of("percentiles", StageRun.PERCENTILES, "runs", results));
        Terminal.say("the results are also in " + json + " and " + files.writePlot(report.plot()));
    }

    private StageRun.Result runApart(String mode, String wait, String collector)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(Usage.launcher(), "bench"));
        command.addAll(arguments());
        command.add("--one-run=" + wait);
        if (!flags.gives(Options.LATENCY)) {
            command.add("--latency=" + mode);
        }
        String options = "-Xms8m -Xmn4m -XX:-UseSerialGC -XX:+Use" + collector + "GC";
        return ReportFiles.GSON.fromJson(Usage.of(command, options).output(), StageRun.Result.class);
    }

    private List<String> arguments() {
        return spec.root().commandLine().getParseResult().originalArgs();
    }
}
