package bnmf.enhancer.live.pulse;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Reads the settings that all clients of a sound server share, as pulse-client.conf(5) describes them. */
final class ClientConf {
    private ClientConf() {}

    /** Returns the settings of the first of these files that exists, and over them those of the folder beside it. */
    static Map<String, String> read(List<Path> candidates) {
        Map<String, String> settings = new HashMap<>();
        try {
            for (Path file : candidates) {
                if (Files.isReadable(file)) {
                    for (Path part : withAdditions(file)) {
                        add(part, settings);
                    }
                    break;
                }
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(ClientConf.class).debug("client.conf was not read to its end: {}", e.toString());
        }
        return settings;
    }

    private static List<Path> withAdditions(Path file) throws IOException {
        List<Path> parts = new ArrayList<>(List.of(file));
        Path folder = Path.of(file + ".d");
        if (Files.isDirectory(folder)) {
            try (Stream<Path> entries = Files.list(folder)) {
                entries.filter(entry -> entry.toString().endsWith(".conf") && Files.isReadable(entry))
                        .sorted()
                        .forEach(parts::add);
            }
        }
        return parts;
    }

    private static void add(Path file, Map<String, String> settings) throws IOException {
        new String(Files.readAllBytes(file), UTF_8)
                .lines()
                .map(line -> line.replaceFirst("[;#].*", "").split("=", 2))
                .filter(pair -> pair.length == 2)
                .forEach(pair -> settings.put(pair[0].strip(), pair[1].strip()));
    }
}
