package bnmf.enhancer.config;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.batch.TimeRange;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.pipeline.Controls;
import bnmf.enhancer.live.status.Access;
import bnmf.enhancer.live.supervision.LivePipeline;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Everything that a configuration file or a flag can set. It starts at the defaults; the file and then flags change it. */
public final class Configuration {
    public final Settings.Builder engine = Settings.builder();

    /** The older way to ask for {@link Latency#LOW}. It yields to any latency but the normal one. */
    public boolean lowLatency;

    public OptionalDouble loudness = OptionalDouble.empty();
    public List<TimeRange> kept = List.of();
    public @Nullable Path removed;
    public @Nullable Path echoReference;

    public String input = "";
    public String output = "";
    public boolean headset;
    public int rate;
    public int inputChannel;
    public double bufferMillis;
    public boolean waitForDevice;
    public boolean bypass;
    public boolean mute;
    public double balanceDb;
    public boolean stereo;
    public boolean cancelEcho;
    public @Nullable Path recordFolder;

    /** The older key for the gain of live audio. Unless it is 0, it takes the place of the engine's. */
    public double outputGainDb;

    public boolean realTime = true;
    public @Nullable Path stateFolder;

    public int statusPort;
    public String statusAddress = "127.0.0.1";
    public @Nullable Path tokenFile;
    public List<String> statusHosts = List.of();

    /** Where each key was last set, for mistakes that show only when keys are taken together. */
    final Map<String, String> places = new HashMap<>();

    /** Returns the engine's settings, once they are seen to agree with each other. */
    public Settings settings() {
        try {
            Settings settings = engine.build();
            return lowLatency && settings.latency() == Latency.NORMAL
                    ? settings.toBuilder().lowLatency(true).build()
                    : settings;
        } catch (IllegalArgumentException e) {
            throw new UserError(places.getOrDefault("method", "method") + ": " + e.getMessage(), e);
        }
    }

    /** The same for a file, whose delay nobody waits for. Unless a latency was asked for, it gets the one that sounds best. */
    public Settings settingsForFiles() {
        Settings settings = settings();
        return lowLatency || places.containsKey("latency")
                ? settings
                : settings.toBuilder().latency(Latency.HIGH).build();
    }

    public Controls controls() {
        Settings.Builder settings = settings().toBuilder().cancelEcho(cancelEcho);
        return new Controls(
                (outputGainDb == 0 ? settings : settings.gain(outputGainDb)).build(), bypass, mute, balanceDb);
    }

    public DeviceChoice devices() {
        return new DeviceChoice(
                input, output, rate, inputChannel, headset, stereo, settings().latency() == Latency.LOWEST);
    }

    /** Returns the jitter buffer that was asked for, or else the default of the delay mode. */
    public double jitterBufferMillis() {
        return bufferMillis > 0
                ? bufferMillis
                : LivePipeline.defaultBufferMillis(settings().lowLatency());
    }

    /** Returns the status server's rules. The token is never in the configuration itself, which others may read. */
    public Access access() {
        String token = tokenFile == null ? System.getenv("ENHANCER_TOKEN") : TextFile.read(tokenFile);
        if (tokenFile != null && token != null && token.isBlank()) {
            throw new UserError(tokenFile + ": it should hold the token, and is empty");
        }
        try {
            return new Access(statusAddress, token == null ? "" : token.strip(), statusHosts);
        } catch (UserError e) {
            String key = "status.address";
            throw new UserError(
                    String.valueOf(e.getMessage()).replace(key + ":", places.getOrDefault(key, key) + ":"), e);
        }
    }

    /** Returns, for comparison, all that a reload cannot change. */
    public List<Object> fixedAtStart() {
        return Arrays.asList(
                settings().latency(),
                devices(),
                cancelEcho,
                bufferMillis,
                realTime,
                stateFolder,
                recordFolder,
                statusPort,
                statusAddress,
                tokenFile,
                statusHosts);
    }
}
