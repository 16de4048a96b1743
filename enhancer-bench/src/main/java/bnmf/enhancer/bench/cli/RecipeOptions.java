package bnmf.enhancer.bench.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the commands that make built-in models from the training data are told. */
final class RecipeOptions {
    @Parameters(paramLabel = "DATA_DIR", description = "The training data, as docs/training.md describes it.")
    Path data;

    @Option(
            names = {"-o", "--output-folder"},
            required = true,
            paramLabel = "DIR",
            description = "Where the models go.")
    Path folder;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The same seed gives the same models (default: ${DEFAULT-VALUE}).")
    long seed = 1;
}
