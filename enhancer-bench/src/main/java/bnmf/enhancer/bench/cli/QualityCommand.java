package bnmf.enhancer.bench.cli;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.bench.metric.Pairs;
import bnmf.enhancer.bench.metric.Scorer;
import bnmf.enhancer.bench.report.Table;
import bnmf.enhancer.bench.speed.Variants;
import bnmf.enhancer.cli.Flags;
import bnmf.enhancer.cli.Progress;
import bnmf.enhancer.cli.Runner;
import bnmf.enhancer.cli.Terminal;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.files.batch.AllCores;
import bnmf.enhancer.option.Option.Group;
import bnmf.enhancer.settings.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "quality", description = "Score each method on pairs of clean and noisy recordings.")
final class QualityCommand implements Callable<Integer> {
    private static final String UNPROCESSED = "unprocessed";

    @Parameters(index = "0", paramLabel = "CLEAN_DIR", description = "The references.")
    Path cleanFolder;

    @Parameters(index = "1", paramLabel = "NOISY_DIR", description = "The same speech in noise, under the same names.")
    Path noisyFolder;

    @Option(
            names = "--methods",
            split = ",",
            paramLabel = "NAME",
            description = "What to score (default: ${DEFAULT-VALUE}).")
    List<String> methods = List.of("online", "hmm", "no-refine", "auto", "low-latency");

    @Option(
            names = "--csv",
            paramLabel = "FILE",
            description = "Where each file's scores go (default: ${DEFAULT-VALUE}).")
    Path csv = Path.of("quality.csv");

    @Mixin
    Scorer scorer;

    @Mixin
    final Flags flags = new Flags(Group.METHOD);

    @Override
    public Integer call() {
        Settings base = flags.configuration().settings();
        Map<String, UnaryOperator<Recording>> systems = new LinkedHashMap<>(Map.of(UNPROCESSED, noisy -> noisy));
        Runner.kernels();
        for (String method : methods) {
            Settings settings = Variants.named(method, base);
            systems.put(
                    method,
                    noisy -> new Recording(
                            Enhancer.create(settings, noisy.sampleRate(), 1).enhance(noisy.samples()),
                            noisy.sampleRate()));
        }
        if (!csv.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
            throw new UserError(csv + ": the name must end in .csv");
        }
        PendingFile.checkWritable(csv);
        List<String> faults = new ArrayList<>();
        List<Pairs.Pair> pairs = Pairs.of(cleanFolder, noisyFolder, faults::add);
        faults.forEach(Terminal::say);
        if (!pairs.isEmpty()) {
            report(pairs, List.copyOf(systems.keySet()), score(pairs, systems.values()));
        }
        if (!faults.isEmpty()) {
            throw new UserError("scored " + pairs.size() + " pairs and left out the " + faults.size() + " named above");
        }
        return 0;
    }

    /** Returns the scores by pair, system and metric. */
    private List<List<List<Double>>> score(List<Pairs.Pair> pairs, Collection<UnaryOperator<Recording>> systems) {
        try (Progress progress = new Progress("Scoring", pairs.size())) {
            return AllCores.map(pairs, pair -> {
                Recording noisy = Recording.read(pair.noisy(), Terminal::warn);
                float[] clean = Recording.read(pair.clean(), Terminal::warn).atModelRate();
                List<List<Double>> scores = systems.stream()
                        .map(system -> system.apply(noisy).atModelRate())
                        .map(scorer.against(clean, noisy.atModelRate()))
                        .toList();
                progress.advance();
                return scores;
            });
        }
    }

    private void report(List<Pairs.Pair> pairs, List<String> systems, List<List<List<Double>>> scores) {
        Table means = new Table(
                Stream.concat(Stream.of("method"), scorer.names().stream()).toList());
        Table each = new Table(Stream.concat(Stream.of("file", "method"), scorer.names().stream())
                .toList());
        for (int s = 0; s < systems.size(); s++) {
            List<List<Double>> column = new ArrayList<>();
            for (int p = 0; p < pairs.size(); p++) {
                column.add(scores.get(p).get(s));
                each.add(pairs.get(p).name(), systems.get(s), column.get(p));
            }
            means.add(systems.get(s), Scorer.mean(column));
        }
        PendingFile.write(csv, each.csv());
        System.out.print(means.text());
        Terminal.say("means of " + pairs.size() + " pairs; each file's scores are in " + csv);
    }
}
