package bnmf.enhancer.bench.cli;

import bnmf.enhancer.bench.training.RefinerCommand;
import bnmf.enhancer.cli.CommonOptions;
import bnmf.enhancer.cli.Runner;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The entry point of {@code enhancer bench}. */
@Command(
        name = "enhancer bench",
        description = "Measure quality, speed and delay, or make the built-in models.",
        subcommands = {
            SpeedCommand.class,
            LatencyCommand.class,
            QualityCommand.class,
            PaperCommand.class,
            HopCommand.class,
            HowlCommand.class,
            ModelsCommand.class,
            TypesCommand.class,
            RefinerCommand.class
        })
public final class BenchMain {
    @Mixin
    CommonOptions common;

    private BenchMain() {}

    /** Runs a command and exits with its status. */
    public static void main(String[] arguments) {
        System.exit(Runner.run(new CommandLine(new BenchMain()), arguments));
    }
}
