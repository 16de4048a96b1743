package bnmf.enhancer.config;

import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.option.Option;
import bnmf.enhancer.refine.format.Feature;
import bnmf.enhancer.refine.format.RefinerFormat;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.settings.Voices;
import java.util.ArrayList;
import java.util.List;

/**
 * Collects the options that were given and can have no effect, each as a line that names its flag or its place in the file.
 * They are no mistake, because one file may serve several commands.
 */
public final class Ignored {
    private final Configuration configuration;
    private final Settings settings;
    private final List<String> lines = new ArrayList<>();

    /** Starts with those that lose their effect to another option. */
    public Ignored(Configuration configuration) {
        this.configuration = configuration;
        settings = configuration.settings();
        String noRefiner = "there is no refiner with --no-refine, or with any method but auto";
        if (!settings.refines()) {
            add(Options.VOICES, "every voice is kept, since " + noRefiner);
            add(Options.REFINER_MODEL, noRefiner);
        } else if (settings.voices() == Voices.NEAREST && !tellsVoicesApart(settings.refinerModel())) {
            add(Options.VOICES, "every voice is kept, since this refiner was not trained to tell them apart");
        }
        if (isSet(ProgramOptions.INPUT) && isSet(ProgramOptions.OUTPUT)) {
            add(ProgramOptions.HEADSET, "both devices are named");
        }
        if (isSet(ProgramOptions.INPUT_CHANNEL)) {
            add(ProgramOptions.STEREO, "one channel of the input is chosen");
        }
        if (!isSet(ProgramOptions.RAW)) {
            add(ProgramOptions.CHANNELS, "it describes raw PCM, so it needs --raw");
            add(ProgramOptions.ENCODING, "it describes raw PCM, so it needs --raw");
        }
        if (!isSet(ProgramOptions.STATUS_PORT)) {
            List.of(ProgramOptions.STATUS_ADDRESS, ProgramOptions.TOKEN_FILE, ProgramOptions.STATUS_HOSTS)
                    .forEach(option -> add(option, "there is no status server without a port"));
        }
    }

    /** Adds an option, unless it is at its default or has been added. */
    public Ignored add(Option<?> option, String reason) {
        configuration
                .placeOf(option)
                .map(place -> place + " is ignored: ")
                .filter(start -> isSet(option) && lines.stream().noneMatch(line -> line.startsWith(start)))
                .ifPresent(start -> lines.add(start + reason));
        return this;
    }

    /** The same where another option is not at its default. */
    public Ignored addBeside(Option<?> other, Option<?> option, String reason) {
        return isSet(other) ? add(option, reason) : this;
    }

    public List<String> lines() {
        return List.copyOf(lines);
    }

    private boolean isSet(Option<?> option) {
        return !settings.get(option).equals(option.defaultValue());
    }

    private static boolean tellsVoicesApart(RefinerModel refiner) {
        return refiner.version() > 1
                && RefinerFormat.networkOf(refiner.weights()).architecture().layers().stream()
                        .flatMap(layer -> layer.features().stream())
                        .anyMatch(word -> Feature.named(word) == Feature.NEAR_TALKER);
    }
}
