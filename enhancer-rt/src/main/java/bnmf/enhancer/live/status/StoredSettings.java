package bnmf.enhancer.live.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The file in which the settings of the page wait out a restart.
 *
 * @param controls those that were set, by their keys
 * @param configured what the configuration gave for each of them at the time
 */
record StoredSettings(JsonObject controls, JsonObject configured) {
    static final String FILE = "settings.json";

    private static final int VERSION = 1;
    private static final int MOST_BYTES = 1 << 16;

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
                            controls, root.get("configured") instanceof JsonObject then ? then : new JsonObject());
                }
            }
        } catch (JsonParseException e) {
            throw new IOException("it is not JSON", e);
        }
        throw new IOException("it holds no controls");
    }

    byte[] toBytes() {
        JsonObject root = new JsonObject();
        root.addProperty("version", VERSION);
        root.add("controls", controls);
        root.add("configured", configured);
        return (new GsonBuilder().setPrettyPrinting().create().toJson(root) + "\n").getBytes(UTF_8);
    }
}
