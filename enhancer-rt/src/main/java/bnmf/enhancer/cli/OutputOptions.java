package bnmf.enhancer.cli;

import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.config.Keys;
import bnmf.enhancer.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for the stages after synthesis. */
final class OutputOptions {
    @Option(names = "--gain", paramLabel = "DB", description = "Make the output louder or softer, from -60 to 24.")
    @Nullable
    String gain;

    @Option(names = "--treble", paramLabel = "DB", description = "Raise or lower the treble, from -12 to 12.")
    @Nullable
    String treble;

    @Option(
            names = "--level",
            paramLabel = "DBFS",
            description = "Bring each talker to this level, from -50 to -6, by at most 24 dB of gain.")
    @Nullable
    String level;

    @Option(
            names = "--ceiling",
            paramLabel = "DBFS",
            description = "The peak that the limiter lets no sample pass, from -40 to 0 (default: -1).")
    @Nullable
    String ceiling;

    /** Lays the flags that were given over a configuration, and returns it. */
    Configuration applyTo(Configuration configuration) {
        Keys.setFromFlag(configuration, "output.gain", "--gain", gain);
        Keys.setFromFlag(configuration, "output.treble", "--treble", treble);
        Keys.setFromFlag(configuration, "output.level", "--level", level);
        Keys.setFromFlag(configuration, "output.ceiling", "--ceiling", ceiling);
        if (gain != null) {
            configuration.outputGainDb = 0;
        }
        if (gain != null || treble != null || ceiling != null) {
            // Even at 0 dB, such a flag asks for the limiter.
            Settings settings = configuration.settings();
            configuration.engine.ceiling(settings.ceiling());
        }
        return configuration;
    }
}
