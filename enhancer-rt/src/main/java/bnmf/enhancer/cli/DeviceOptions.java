package bnmf.enhancer.cli;

import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.config.Keys;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the devices and their buffers. */
public final class DeviceOptions {
    @Option(names = "--input", paramLabel = "NAME", description = "The microphone, by part of its name.")
    @Nullable
    String input;

    @Option(names = "--output", paramLabel = "NAME", description = "The headphones, by part of their name.")
    @Nullable
    String output;

    @Option(
            names = "--headset",
            description = "In place of a device that is not named, take a USB headset and never the default.")
    boolean headset;

    @Option(names = "--rate", paramLabel = "HZ", description = "The sample rate; by default the best on offer.")
    @Nullable
    String rate;

    @Option(
            names = "--input-channel",
            paramLabel = "N",
            description = "Take one channel, counted from 1, instead of their mix.")
    @Nullable
    String inputChannel;

    @Option(
            names = "--buffer",
            paramLabel = "MS",
            description = "How late the audio may be and still be played in time. More is safer and later.")
    @Nullable
    String buffer;

    /** Lays the flags that were given over a configuration, and returns it. */
    public Configuration applyTo(Configuration configuration) {
        Keys.setFromFlag(configuration, "live.input", "--input", input);
        Keys.setFromFlag(configuration, "live.output", "--output", output);
        Keys.setFromFlag(configuration, "live.rate", "--rate", rate);
        Keys.setFromFlag(configuration, "live.input_channel", "--input-channel", inputChannel);
        Keys.setFromFlag(configuration, "live.buffer", "--buffer", buffer);
        Keys.setFromFlag(configuration, "live.headset", "--headset", headset ? true : null);
        return configuration;
    }
}
