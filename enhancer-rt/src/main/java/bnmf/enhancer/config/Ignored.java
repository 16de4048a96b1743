package bnmf.enhancer.config;

import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.refine.format.Feature;
import bnmf.enhancer.refine.format.RefinerFormat;
import bnmf.enhancer.settings.Latency;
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
    private final List<String> lines = new ArrayList<>();

    /** Starts with those of the method, which hold for every command. */
    public Ignored(Configuration configuration) {
        this.configuration = configuration;
        Settings settings = configuration.settings();
        String noRefiner = "there is no refiner with --no-refine, or with any method but auto";
        if (settings.voices() == Voices.NEAREST) {
            add("voices", !settings.refines(), "every voice is kept, since " + noRefiner);
            add(
                    "voices",
                    settings.refines() && !tellsVoicesApart(settings.refinerModel()),
                    "every voice is kept, since this refiner was not trained to tell them apart");
        }
        if (!settings.refines() && configuration.places.containsKey("refiner_model")) {
            add(
                    "refiner_model",
                    !settings.refinerModel().equals(Settings.defaults().refinerModel()),
                    noRefiner);
        }
        add("low_latency", configuration.lowLatency && settings.latency() != Latency.LOW, "'latency' goes before it");
    }

    /** Adds those of any command that runs on devices. */
    public Ignored onDevices() {
        Configuration c = configuration;
        add("live.headset", c.headset && !c.input.isEmpty() && !c.output.isEmpty(), "both devices are named");
        return add("live.stereo", c.stereo && c.inputChannel != 0, "one channel of the input is chosen");
    }

    /** Adds those of any command that runs as a daemon. */
    public Ignored asDaemon() {
        Configuration c = configuration;
        add("output.gain", c.outputGainDb != 0 && c.settings().gain() != 0, "live.output_gain takes its place");
        String noServer = "there is no status server without a port";
        if (c.statusPort == 0) {
            add("status.address", !c.statusAddress.equals(new Configuration().statusAddress), noServer);
            add("status.token_file", c.tokenFile != null, noServer);
            add("status.hosts", !c.statusHosts.isEmpty(), noServer);
        }
        return this;
    }

    /** Adds a key, if it is ignored and was given. */
    public Ignored add(String key, boolean isIgnored, String reason) {
        String place = configuration.places.get(key);
        if (isIgnored && place != null) {
            lines.add(place + " is ignored: " + reason);
        }
        return this;
    }

    public List<String> lines() {
        return List.copyOf(lines);
    }

    private static boolean tellsVoicesApart(RefinerModel refiner) {
        return refiner.version() > 1
                && RefinerFormat.networkOf(refiner.weights()).architecture().layers().stream()
                        .flatMap(layer -> layer.features().stream())
                        .anyMatch(word -> Feature.named(word) == Feature.NEAR_TALKER);
    }
}
