package bnmf.enhancer.config;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.batch.TimeRange;
import bnmf.enhancer.live.pipeline.Controls;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Voices;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The keys of the configuration, and what each does. Files and flags both go through here, so both are checked alike. */
public final class Keys {
    private static final Map<String, BiConsumer<Configuration, Value>> SETTERS = new LinkedHashMap<>();

    static {
        SETTERS.put("method", (c, value) -> c.engine.method(value.oneOf(Method.values())));
        SETTERS.put("refine", (c, value) -> c.engine.refine(value.isOn()));
        SETTERS.put("latency", (c, value) -> c.engine.latency(value.oneOf(Latency.values())));
        SETTERS.put("low_latency", (c, value) -> c.lowLatency = value.isOn());
        SETTERS.put("voices", (c, value) -> c.engine.voices(value.oneOf(Voices.values())));
        SETTERS.put(
                "speech_model", (c, value) -> c.engine.speechModel(value.text().isEmpty() ? null : value.model()));
        SETTERS.put(
                "noise_models",
                (c, value) -> c.engine.noiseModels(
                        value.elements().stream().map(Value::model).toList()));
        SETTERS.put(
                "refiner_model",
                (c, value) -> c.engine.refinerModel(value.text().isEmpty() ? null : value.refiner()));
        SETTERS.put("denoise.loudness", (c, value) -> c.loudness = value.numberUnlessOff(-60, -5));
        SETTERS.put(
                "denoise.keep",
                (c, value) -> c.kept = value.elements().stream()
                        .map(range -> TimeRange.parse(range.text()))
                        .toList());
        SETTERS.put("denoise.removed", (c, value) -> c.removed = value.text().isEmpty() ? null : value.path());
        SETTERS.put(
                "denoise.echo_reference",
                (c, value) -> c.echoReference = value.text().isEmpty() ? null : value.path());
        SETTERS.put("output.gain", (c, value) -> c.engine.gain(value.number()));
        SETTERS.put("output.treble", (c, value) -> c.engine.treble(value.number()));
        SETTERS.put(
                "output.level",
                (c, value) -> value.numberOr("off").ifPresentOrElse(c.engine::level, c.engine::noLevel));
        SETTERS.put("output.ceiling", (c, value) -> value.numberOr("auto").ifPresent(c.engine::ceiling));
        SETTERS.put("live.input", (c, value) -> c.input = value.text());
        SETTERS.put("live.output", (c, value) -> c.output = value.text());
        SETTERS.put("live.headset", (c, value) -> c.headset = value.isOn());
        SETTERS.put(
                "live.rate",
                (c, value) -> c.rate = value.wholeOrZero(Enhancer.MIN_SAMPLE_RATE, Enhancer.MAX_SAMPLE_RATE));
        SETTERS.put("live.input_channel", (c, value) -> c.inputChannel = value.wholeOrZero(1, Enhancer.MAX_CHANNELS));
        SETTERS.put("live.buffer", (c, value) -> c.bufferMillis = value.numberOrZero(2, 1000));
        SETTERS.put("live.wait_for_device", (c, value) -> c.waitForDevice = value.isOn());
        SETTERS.put("live.bypass", (c, value) -> c.bypass = value.isOn());
        SETTERS.put("live.output_gain", (c, value) -> c.outputGainDb = value.numberOrZero(-60, 24));
        SETTERS.put("live.mute", (c, value) -> c.mute = value.isOn());
        SETTERS.put(
                "live.balance",
                (c, value) -> c.balanceDb = value.numberOrZero(-Controls.MOST_BALANCE_DB, Controls.MOST_BALANCE_DB));
        SETTERS.put("live.stereo", (c, value) -> c.stereo = value.isOn());
        SETTERS.put("live.cancel_echo", (c, value) -> c.cancelEcho = value.isOn());
        SETTERS.put("live.record", (c, value) -> c.recordFolder = value.text().isEmpty() ? null : value.path());
        SETTERS.put("live.real_time", (c, value) -> c.realTime = value.isOn());
        SETTERS.put(
                "live.state_folder", (c, value) -> c.stateFolder = value.text().isEmpty() ? null : value.path());
        SETTERS.put("status.port", (c, value) -> c.statusPort = value.wholeOrZero(1, 65_535));
        SETTERS.put("status.address", (c, value) -> c.statusAddress = value.text());
        SETTERS.put(
                "status.token_file", (c, value) -> c.tokenFile = value.text().isEmpty() ? null : value.path());
        SETTERS.put(
                "status.hosts",
                (c, value) -> c.statusHosts =
                        value.elements().stream().map(Value::text).toList());
        for (Parameter parameter : Parameter.values()) {
            SETTERS.put(parameter.key(), (c, value) -> c.engine.set(parameter, value.number()));
        }
    }

    private Keys() {}

    /** Returns every key, dotted. */
    static Set<String> all() {
        return Collections.unmodifiableSet(SETTERS.keySet());
    }

    /** Sets a key from a flag, unless the flag was not given. */
    public static void setFromFlag(Configuration configuration, String key, String flag, @Nullable Object value) {
        if (value != null) {
            set(configuration, key, new Value(value, Path.of("")), flag);
        }
    }

    /** Sets a key. A mistake is a {@link UserError} that starts with {@code place}. */
    static void set(Configuration configuration, String key, Value value, String place) {
        BiConsumer<Configuration, Value> setter = SETTERS.get(key);
        if (setter == null) {
            throw new UserError(place + ": unknown key; did you mean " + nearest(key) + "?");
        }
        try {
            setter.accept(configuration, value);
            configuration.places.put(key, place);
        } catch (IllegalArgumentException e) {
            throw new UserError(place + ": " + String.valueOf(e.getMessage()).replace(key + " must", "must"), e);
        }
    }

    /** The right name in the wrong section is a likely mistake, so names count for more than sections. */
    private static String nearest(String key) {
        String typed = key.toLowerCase(Locale.ROOT);
        return Collections.min(
                SETTERS.keySet(),
                Comparator.comparingInt(known -> distance(typed, known) + 4 * distance(name(typed), name(known))));
    }

    private static String name(String key) {
        return key.substring(key.lastIndexOf('.') + 1);
    }

    /** Returns the fewest insertions, deletions and replacements that turn one text into the other. */
    private static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= to.length(); j++) {
                int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[to.length()];
    }
}
