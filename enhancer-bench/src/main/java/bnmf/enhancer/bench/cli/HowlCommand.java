package bnmf.enhancer.bench.cli;

import bnmf.enhancer.bench.howl.FeedbackLoop;
import bnmf.enhancer.bench.howl.FeedbackLoop.Outcome;
import bnmf.enhancer.bench.howl.FeedbackLoop.Setup;
import bnmf.enhancer.bench.report.Table;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.cli.Runner;
import bnmf.enhancer.cli.Terminal;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.settings.Latency;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "howl", description = "Measure how far a loudspeaker beside the microphone can be turned up.")
final class HowlCommand implements Callable<Integer> {
    private static final List<Integer> VOLUMES_DB = List.of(3, 6, 9, 12, 24, 36);

    /** A howl shows best when the talker has stopped. */
    private static final int PAUSE = Waves.samples(2);

    @Parameters(arity = "1..*", paramLabel = "PATH", description = "Clean speech. Each file gets a room of its own.")
    List<Path> paths = new ArrayList<>();

    @Option(names = "--low-latency", description = "Measure with 8 ms of delay in the engine.")
    boolean lowLatency;

    @Override
    public Integer call() {
        List<FeedbackLoop> loops = new ArrayList<>();
        for (Path file : AudioFolder.expand(paths)) {
            float[] speech = Recording.read(file, Terminal::warn).atModelRate();
            if (speech.length < PAUSE || Levels.power(speech) == 0) {
                throw new UserError(file + ": it has less than two seconds of speech");
            }
            loops.add(new FeedbackLoop(
                    Runner.kernels(), Waves.endToEnd(List.of(speech, new float[PAUSE])), loops.size() + 1));
        }
        Latency latency = lowLatency ? Latency.LOW : Latency.NORMAL;
        Table table = new Table("setup", "volume dB", "rooms that howl", "mean seconds of howl", "level dB", "STOI");
        for (Setup setup : Setup.values()) {
            for (int volume : VOLUMES_DB) {
                List<Outcome> runs = loops.stream()
                        .map(loop -> loop.run(latency, setup, volume))
                        .toList();
                table.add(
                        setup.name().toLowerCase(Locale.ROOT),
                        volume,
                        runs.stream().filter(run -> run.howlSeconds() > 0).count(),
                        mean(runs, Outcome::howlSeconds),
                        mean(runs, Outcome::levelDb),
                        mean(runs, Outcome::stoi));
            }
        }
        System.out.print(table.text());
        return 0;
    }

    private static double mean(List<Outcome> runs, ToDoubleFunction<Outcome> figure) {
        return runs.stream().mapToDouble(figure).average().orElse(Double.NaN);
    }
}
