package bnmf.enhancer.cli;

import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.config.Keys;
import bnmf.enhancer.files.batch.Extras;
import bnmf.enhancer.files.loudness.Loudness;
import bnmf.enhancer.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for what is done to a file besides cleaning it. */
final class ExtraOptions {
    /** What EBU R 128 and the podcast services ask for. */
    private static final double TRUE_PEAK_DB = -1;

    @Option(
            names = "--loudness",
            paramLabel = "LUFS",
            description = "Bring each file to this loudness, such as -16, with peaks of at most -1 dBTP.")
    @Nullable
    String loudness;

    @Option(
            names = "--keep",
            paramLabel = "FROM-TO",
            description = "Leave this stretch as it is, as in 0-12.5 or 1:30-2:05; repeat it for each.")
    @Nullable
    List<String> kept;

    @Option(names = "--removed", paramLabel = "FILE", description = "Also write what was taken out.")
    @Nullable
    String removed;

    @Option(names = "--picture", paramLabel = "FILE.png", description = "Draw the spectrogram before and after.")
    @Nullable
    Path picture;

    @Option(
            names = "--echo-reference",
            paramLabel = "FILE",
            description = "What the loudspeaker played; its echo is taken out.")
    @Nullable
    String echoReference;

    /** Returns what the configuration asks for, changed by the flags. */
    Extras over(Configuration configuration) {
        Keys.setFromFlag(configuration, "denoise.loudness", "--loudness", loudness);
        Keys.setFromFlag(configuration, "denoise.keep", "--keep", kept);
        Keys.setFromFlag(configuration, "denoise.removed", "--removed", removed);
        Keys.setFromFlag(configuration, "denoise.echo_reference", "--echo-reference", echoReference);
        configuration.engine.cancelEcho(configuration.echoReference != null);
        return new Extras(
                configuration.kept, target(configuration), configuration.removed, picture, configuration.echoReference);
    }

    /** A ceiling is meant for the finished sound, so the limiter of the loudness takes it over from the one before. */
    private static @Nullable Loudness target(Configuration configuration) {
        if (configuration.loudness.isEmpty()) {
            return null;
        }
        Settings settings = configuration.settings();
        if (settings.limits()) {
            configuration.engine.ceiling(0);
        }
        return new Loudness(configuration.loudness.getAsDouble(), Math.min(TRUE_PEAK_DB, settings.ceiling()));
    }
}
