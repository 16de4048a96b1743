package bnmf.enhancer.cli;

import bnmf.enhancer.config.ConfigFile;
import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.config.Keys;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.settings.Method;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose and tune the method. */
public final class EngineOptions {
    @Option(names = "--config", paramLabel = "FILE", description = "Read options from a file; flags override it.")
    @Nullable
    Path config;

    @Option(names = "--method", paramLabel = "NAME", description = "auto (the default), online, hmm or supervised.")
    @Nullable
    String method;

    @Option(names = "--no-refine", description = "Leave out the network that corrects the gain of the method auto.")
    boolean noRefine;

    @Option(
            names = "--latency",
            paramLabel = "MODE",
            description =
                    "high (48 ms, the default for files), normal (32 ms, the default otherwise), low (8 ms) or lowest (4 ms).")
    @Nullable
    String latency;

    @Option(names = "--low-latency", description = "The same as --latency low.")
    boolean lowLatency;

    @Option(
            names = "--voices",
            paramLabel = "WHICH",
            description = "all (the default), or nearest to keep only the talker at the microphone.")
    @Nullable
    String voices;

    @Option(
            names = "--max-attenuation",
            paramLabel = "DB",
            description = "The most that noise is lowered; 0 gives the input back.")
    @Nullable
    String maxAttenuation;

    @Option(names = "--speech-model", paramLabel = "FILE", description = "Replace the built-in speech model.")
    @Nullable
    String speechModel;

    @Option(
            names = "--noise-model",
            paramLabel = "FILE",
            description = "Replace the built-in noise types; repeat it for each type.")
    @Nullable
    List<String> noiseModels;

    @Option(names = "--refiner-model", paramLabel = "FILE", description = "Replace the built-in refiner.")
    @Nullable
    String refinerModel;

    /** Returns the defaults, changed by the file and then by the flags. The file is read anew each time. */
    public Configuration configuration() {
        Configuration configuration = config == null ? new Configuration() : ConfigFile.read(config);
        Keys.setFromFlag(configuration, "method", "--method", method);
        if (Method.ONLINE.name().equalsIgnoreCase(method)) {
            // It uses no trained noise, so the flag overrides the file's noise models too.
            configuration.engine.noiseModels(List.of());
        }
        Keys.setFromFlag(configuration, "refine", "--no-refine", noRefine ? false : null);
        if (lowLatency && latency != null && !latency.equalsIgnoreCase("low")) {
            throw new UserError("--low-latency: it means --latency low, so give only one of them");
        }
        configuration.lowLatency &= latency == null;
        Keys.setFromFlag(configuration, "latency", "--latency", lowLatency ? "low" : latency);
        Keys.setFromFlag(configuration, "voices", "--voices", voices);
        Keys.setFromFlag(configuration, "max_attenuation", "--max-attenuation", maxAttenuation);
        Keys.setFromFlag(configuration, "speech_model", "--speech-model", speechModel);
        Keys.setFromFlag(configuration, "noise_models", "--noise-model", noiseModels);
        Keys.setFromFlag(configuration, "refiner_model", "--refiner-model", refinerModel);
        return configuration;
    }
}
