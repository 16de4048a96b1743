package bnmf.enhancer.bench.latency;

import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The files of one report. They say what was measured and where, and take the place of no earlier report. */
public final class ReportFiles {
    public static final Gson GSON = new GsonBuilder()
            .setPrettyPrinting()
            .serializeSpecialFloatingPointValues()
            .create();

    private final Path folder;
    private final String stem;

    /** Takes the first of the names NAME, NAME-2, NAME-3 and so on that is free in the folder. */
    public ReportFiles(Path folder, String name) {
        this.folder = folder;
        String free = name;
        for (int n = 2;
                Files.exists(folder.resolve(free + ".json")) || Files.exists(folder.resolve(free + ".png"));
                n++) {
            free = name + "-" + n;
        }
        stem = free;
    }

    /** Writes the results after the time, the arguments, the settings and the machine, and returns the file. */
    public Path writeJson(List<String> arguments, Settings settings, Map<String, ?> results) {
        Map<String, Object> report = new LinkedHashMap<>();
        report.put("time", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
        report.put("arguments", arguments);
        report.put("settings", describe(settings));
        report.put("machine", machine());
        report.putAll(results);
        return write(".json", GSON.toJson(report).getBytes(StandardCharsets.UTF_8));
    }

    public Path writePlot(byte[] png) {
        return write(".png", png);
    }

    private Path write(String extension, byte[] content) {
        Path file = folder.resolve(stem + extension);
        PendingFile.write(file, content, false);
        return file;
    }

    private static Map<String, Object> describe(Settings settings) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("method", settings.method().name().toLowerCase(Locale.ROOT));
        values.put("refine", settings.refines());
        values.put("latency", settings.latency().name().toLowerCase(Locale.ROOT));
        values.put("voices", settings.voices().name().toLowerCase(Locale.ROOT));
        values.put("max_attenuation", settings.maxAttenuation());
        for (Parameter parameter : Parameter.values()) {
            if (settings.has(parameter.option())) {
                values.put(parameter.option().key(), settings.get(parameter));
            }
        }
        return values;
    }

    private static Map<String, Object> machine() {
        Map<String, Object> machine = new LinkedHashMap<>();
        machine.put("processor", processor());
        machine.put("cores", Runtime.getRuntime().availableProcessors());
        machine.put("system", System.getProperty("os.name") + " " + System.getProperty("os.version"));
        machine.put("java", System.getProperty("java.vm.name") + " " + Runtime.version());
        return machine;
    }

    private static String processor() {
        String architecture = System.getProperty("os.arch");
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.matches("(model name|Model)\\s*:.*"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse(architecture);
        } catch (IOException notLinux) {
            return architecture;
        }
    }
}
