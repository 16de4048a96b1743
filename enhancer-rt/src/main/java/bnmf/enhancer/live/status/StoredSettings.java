package bnmf.enhancer.live.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The file in which the settings of the page wait out a restart.
 *
 * @param controls those that were set, by their keys
 * @param configured what the configuration gave for each of them at the time
 * @param lastLevel the target that was set for a leveller that has been turned off since
 */
record StoredSettings(JsonObject controls, JsonObject configured, OptionalDouble lastLevel) {
    static final String FILE = "settings.json";

    private static final int VERSION = 1;
    private static final int MOST_BYTES = 1 << 16;

    /** The defaults of the attenuation, with the refiner and without it, that files hold besides the present ones. */
    private static final Set<Float> STORED_DEFAULTS_DB = Set.of(36f, 24f);

    static StoredSettings read(Path file) throws IOException {
        if (Files.size(file) > MOST_BYTES) {
            throw new IOException("it is too large to hold settings");
        }
        try {
            // An editor on Windows may have put a byte-order mark first, which the parser skips.
            if (JsonParser.parseString(new String(Files.readAllBytes(file), UTF_8)) instanceof JsonObject root) {
                if (!new JsonPrimitive(VERSION).equals(root.get("version"))) {
                    throw new IOException("this release reads settings of version " + VERSION + " only");
                }
                if (root.get("controls") instanceof JsonObject controls) {
                    return new StoredSettings(
                            controls,
                            root.get("configured") instanceof JsonObject then ? then : new JsonObject(),
                            level(root.get("last_level")));
                }
            }
        } catch (JsonParseException e) {
            throw new IOException("it is not JSON", e);
        }
        throw new IOException("it holds no controls");
    }

    /**
     * Says whether a stored control still counts. Whoever has changed its flag or key since then expects that to count
     * instead. But a default that has changed, with the release or with the method, is nobody's wish.
     */
    boolean stillHolds(String key, Settings now) {
        JsonElement then = configured.get(key);
        if (then == null || then.equals(Controls.valuesOf(now).get(key))) {
            return true;
        }
        return key.equals(Options.MAX_ATTENUATION.control())
                && then instanceof JsonPrimitive number
                && number.isNumber()
                && (STORED_DEFAULTS_DB.contains(number.getAsFloat())
                        || number.getAsFloat() == defaultAttenuation(Settings.defaults()))
                && now.maxAttenuation() == defaultAttenuation(now);
    }

    byte[] toBytes() {
        JsonObject root = new JsonObject();
        root.addProperty("version", VERSION);
        root.add("controls", controls);
        root.add("configured", configured);
        lastLevel.ifPresent(level -> root.addProperty("last_level", level));
        return (new GsonBuilder().setPrettyPrinting().create().toJson(root) + "\n").getBytes(UTF_8);
    }

    private static float defaultAttenuation(Settings settings) {
        Settings.Builder alike = Settings.builder().refine(settings.refines());
        return (settings.refines() ? alike.refinerModel(settings.refinerModel()) : alike)
                .build()
                .maxAttenuation();
    }

    /** One that is missing or unfit costs only itself. */
    private static OptionalDouble level(@Nullable JsonElement json) {
        try {
            return json == null ? OptionalDouble.empty() : Controls.read(Options.LEVEL, json);
        } catch (IllegalArgumentException unfit) {
            return OptionalDouble.empty();
        }
    }
}
