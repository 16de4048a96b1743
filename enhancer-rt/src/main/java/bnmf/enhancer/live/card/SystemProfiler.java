package bnmf.enhancer.live.card;

import static java.nio.charset.StandardCharsets.UTF_8;

import bnmf.enhancer.live.device.Direction;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/** Asks macOS which devices are its defaults, which Java Sound does not tell. */
final class SystemProfiler {
    private SystemProfiler() {}

    static Optional<String> defaultDevice(Direction direction) {
        ProcessBuilder command = new ProcessBuilder("system_profiler", "-json", "-timeout", "5", "SPAudioDataType")
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        try (InputStream report = command.start().getInputStream()) {
            return defaultIn(JsonParser.parseString(new String(report.readAllBytes(), UTF_8)), direction);
        } catch (IOException | JsonParseException e) {
            LoggerFactory.getLogger(SystemProfiler.class).debug("the default device is unknown: {}", e.toString());
            return Optional.empty();
        }
    }

    /** Finds the name of the device that bears the default's mark, however deep in the report it is. */
    static Optional<String> defaultIn(JsonElement report, Direction direction) {
        if (report instanceof JsonObject object) {
            if (object.has("coreaudio_default_audio_" + direction + "_device") && object.has("_name")) {
                return Optional.of(object.get("_name"))
                        .filter(JsonElement::isJsonPrimitive)
                        .map(JsonElement::getAsString);
            }
            return firstIn(object.asMap().values(), direction);
        }
        return report.isJsonArray() ? firstIn(report.getAsJsonArray(), direction) : Optional.empty();
    }

    private static Optional<String> firstIn(Iterable<JsonElement> parts, Direction direction) {
        for (JsonElement part : parts) {
            Optional<String> name = defaultIn(part, direction);
            if (name.isPresent()) {
                return name;
            }
        }
        return Optional.empty();
    }
}
