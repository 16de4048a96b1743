package bnmf.enhancer.live.status;

import bnmf.enhancer.live.pipeline.Controls;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.settings.Voices;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Locale;

/** The controls by the names that the API and the stored settings give them. */
final class ControlKeys {
    private ControlKeys() {}

    static JsonObject valuesOf(Controls controls) {
        Settings settings = controls.settings();
        JsonObject values = new JsonObject();
        values.addProperty("bypass", controls.bypass());
        values.addProperty("mute", controls.mute());
        values.addProperty("method", settings.method().name().toLowerCase(Locale.ROOT));
        values.addProperty("voices", settings.voices().name().toLowerCase(Locale.ROOT));
        values.addProperty("max_attenuation", Double.valueOf(Float.toString(settings.get(Parameter.MAX_ATTENUATION))));
        values.addProperty("output_gain", settings.gain());
        values.addProperty("treble", settings.treble());
        settings.level()
                .ifPresentOrElse(level -> values.addProperty("level", level), () -> values.addProperty("level", "off"));
        values.addProperty("ceiling", settings.ceiling());
        values.addProperty("balance", controls.balanceDb());
        return values;
    }

    /**
     * Returns the controls with one changed.
     *
     * @throws IllegalArgumentException if there is no such control, or the value does not fit it
     */
    static Controls with(Controls controls, String key, JsonElement json) {
        Field value = new Field(key, json);
        Settings.Builder settings = controls.settings().toBuilder();
        return switch (key) {
            case "bypass" -> controls.withBypass(value.isOn());
            case "mute" -> controls.withMute(value.isOn());
            case "balance" -> controls.withBalance(value.number());
            case "method" -> controls.with(withMethod(controls.settings(), value.oneOf(Method.values())));
            case "voices" ->
                controls.with(settings.voices(value.oneOf(Voices.values())).build());
            case "max_attenuation" ->
                controls.with(settings.maxAttenuation(value.number()).build());
            case "output_gain" -> controls.with(settings.gain(value.number()).build());
            case "treble" -> controls.with(settings.treble(value.number()).build());
            case "level" ->
                controls.with((value.isOff() ? settings.noLevel() : settings.level(value.number())).build());
            case "ceiling" -> controls.with(settings.ceiling(value.number()).build());
            default ->
                throw new IllegalArgumentException("the controls are "
                        + String.join(", ", valuesOf(controls).keySet()));
        };
    }

    private static Settings withMethod(Settings settings, Method method) {
        if (method == Method.SUPERVISED && settings.noiseModels().size() != 1) {
            throw new IllegalArgumentException(
                    "the method supervised needs exactly one noise model in the configuration");
        }
        return settings.toBuilder()
                .method(method)
                .noiseModels(method == Method.ONLINE ? List.of() : settings.noiseModels())
                .build();
    }
}
