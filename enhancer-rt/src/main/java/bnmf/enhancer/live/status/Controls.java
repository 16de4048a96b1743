package bnmf.enhancer.live.status;

import bnmf.enhancer.config.ProgramOptions;
import bnmf.enhancer.option.Option;
import bnmf.enhancer.option.Value;
import bnmf.enhancer.settings.Settings;
import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;

/** The options that can be set while audio flows, as JSON: for the API, the page and its stored settings. */
final class Controls {
    static final List<Option<?>> ALL = ProgramOptions.all().stream()
            .filter(option -> !option.control().isEmpty())
            .toList();

    private static final Gson GSON = new Gson();

    private Controls() {}

    static JsonObject valuesOf(Settings settings) {
        JsonObject values = new JsonObject();
        ALL.forEach(option -> values.add(option.control(), GSON.toJsonTree(settings.written(option))));
        return values;
    }

    /**
     * Returns the settings with one control changed.
     *
     * @throws IllegalArgumentException if there is no such control, or the value does not fit it
     */
    static Settings with(Settings settings, String name, JsonElement json) {
        Option<?> option = ALL.stream()
                .filter(control -> control.control().equals(name))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("the controls are "
                        + String.join(", ", valuesOf(settings).keySet()) + ", input and output"));
        return with(settings, option, json);
    }

    /** Returns controls that were typed as text in the API's form. A flag's name will do, and a switch may be toggled. */
    static JsonObject ofTyped(JsonObject typed, Settings now) {
        JsonObject changes = new JsonObject();
        typed.asMap()
                .forEach((key, text) -> ALL.stream()
                        .filter(option -> option.control().equals(key.replace('-', '_'))
                                || option.flags().stream()
                                        .anyMatch(flag -> flag.name().equals("--" + key)
                                                && !flag.label().isEmpty()))
                        .findFirst()
                        .ifPresentOrElse(
                                option -> changes.add(option.control(), ofTyped(option, text.getAsString(), now)),
                                () -> changes.add(key, text)));
        return changes;
    }

    private static <T> JsonElement ofTyped(Option<T> option, String text, Settings now) {
        if (text.equals("toggle") && now.get(option) instanceof Boolean on) {
            return new JsonPrimitive(!on);
        }
        try {
            return GSON.toJsonTree(option.type().written(option.type().read(new Value(text))));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(option.control() + " " + e.getMessage(), e);
        }
    }

    private static <T> Settings with(Settings settings, Option<T> option, JsonElement json) {
        return settings.toBuilder().overrule(option, read(option, json)).build();
    }

    /** JSON has kinds of its own, so text does not pass for a number here as it does in a flag. Null is "off". */
    static <T> T read(Option<T> option, JsonElement json) {
        Value value = new Value(json.isJsonNull() ? "off" : GSON.fromJson(json, Object.class));
        try {
            T meant = option.type().read(value);
            if (option.type().written(meant) instanceof String != value.raw() instanceof String) {
                throw value.needed("without quotes");
            }
            return meant;
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(option.control() + " " + e.getMessage(), e);
        }
    }
}
