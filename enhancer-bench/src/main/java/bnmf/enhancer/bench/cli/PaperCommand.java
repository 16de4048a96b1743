package bnmf.enhancer.bench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import bnmf.enhancer.bench.metric.Scorer;
import bnmf.enhancer.bench.paper.Experiments;
import bnmf.enhancer.bench.paper.Extent;
import bnmf.enhancer.bench.paper.Material;
import bnmf.enhancer.cli.Runner;
import bnmf.enhancer.config.ConfigFile;
import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.option.Option.Group;
import bnmf.enhancer.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "paper", description = "Run the paper's experiments, and write CSV, plots and an HTML report.")
final class PaperCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "DATA_DIR",
            description = "It holds speech, noise-train and noise-test; see docs/paper.md.")
    Path data;

    @Option(
            names = "--speech-train",
            paramLabel = "PATH",
            description = "Speech to train on (default: every other file of DATA_DIR/speech).")
    List<Path> trainingSpeech = new ArrayList<>();

    @Option(
            names = {"-o", "--output-folder"},
            paramLabel = "DIR",
            description = "Where results and cached models go (default: ${DEFAULT-VALUE}).")
    Path folder = Path.of("paper-report");

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "The BNMF systems' settings (default: config/paper.toml).")
    @Nullable
    Path config;

    @Option(
            names = "--quick",
            description = "Less audio and less training: a trial of the machinery, not of the claims.")
    boolean quick;

    @Mixin
    Scorer scorer;

    @Override
    public Integer call() throws IOException {
        Extent extent = quick ? Extent.QUICK : Extent.FULL;
        Settings settings = configuration().settings();
        Material material = new Material(data, trainingSpeech, extent);
        System.out.print(Experiments.run(Runner.kernels(), material, extent, settings, scorer, folder)
                .text());
        return 0;
    }

    private Configuration configuration() throws IOException {
        if (config != null) {
            return ConfigFile.read(config, new Configuration(Group.METHOD));
        }
        try (InputStream in = Objects.requireNonNull(PaperCommand.class.getResourceAsStream("/paper.toml"))) {
            return ConfigFile.parse(
                    new String(in.readAllBytes(), UTF_8), "paper.toml", Path.of(""), new Configuration(Group.METHOD));
        }
    }
}
