package bnmf.enhancer.config;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.option.Option;
import bnmf.enhancer.option.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** Reads a configuration file. A mistake is a {@link UserError} that names the file, the line and the key. */
public final class ConfigFile {
    /** Says which meaning the keys have. A file may state it; one that does not is of version 1. */
    private static final String VERSION_KEY = "version";

    private ConfigFile() {}

    /** A key's value, and the file, line and key at which it stands. */
    record Entry(Value value, String place) {}

    /** Lays a file over a configuration, and returns that. */
    public static Configuration read(Path file, Configuration configuration) {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        return parse(TextFile.read(file), file.toString(), folder, configuration);
    }

    /** The same for a text, which is called {@code name} and whose paths start at a folder. */
    public static Configuration parse(String text, String name, Path folder, Configuration configuration) {
        TomlParseResult toml = tomlOf(text, name);
        List<List<String>> paths = new ArrayList<>(toml.keyPathSet());
        paths.sort(Comparator.comparingInt(path -> lineOf(toml, path)));
        Map<Option<?>, Entry> entries = new HashMap<>();
        for (List<String> path : paths) {
            String key = String.join(".", path);
            String place = name + ":" + lineOf(toml, path) + ": " + key;
            Object raw = Objects.requireNonNull(toml.get(path));
            Value value = new Value(raw instanceof TomlArray array ? array.toList() : raw, folder);
            if (!key.equals(VERSION_KEY)) {
                Option<?> option = optionOf(key, place);
                configuration.set(option, value, place);
                entries.put(option, new Entry(value, place));
            } else if (!value.word().matches("1(\\.0+)?")) {
                throw new UserError(place + ": this release reads version 1, not '" + raw + "'");
            }
        }
        FirstVersion.migrate(entries, configuration);
        return configuration;
    }

    private static TomlParseResult tomlOf(String text, String name) {
        try {
            String mended = text;
            TomlParseResult toml = Toml.parse(text);
            // One mistake can hide the next from the parser.
            while (toml.hasErrors()) {
                String before = mended;
                mended = FirstVersion.asToml(before, toml.errors());
                if (mended.equals(before)) {
                    throw syntaxError(toml.errors().get(0), mended, name);
                }
                toml = Toml.parse(mended);
            }
            return toml;
        } catch (StackOverflowError e) {
            throw new UserError(name + ": its brackets are nested too deeply", e);
        }
    }

    private static Option<?> optionOf(String key, String place) {
        List<Option<?>> known = ProgramOptions.all();
        return Stream.concat(known.stream(), FirstVersion.KEYS.stream())
                .filter(option -> option.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new UserError(place + ": unknown key; did you mean " + nearest(key, known) + "?"));
    }

    /** The right name in the wrong section is a likely mistake, so names count for more than sections. */
    private static Option<?> nearest(String key, List<Option<?>> known) {
        String typed = key.toLowerCase(Locale.ROOT);
        return Collections.min(
                known,
                Comparator.comparingInt(
                        option -> distance(typed, option.key()) + 4 * distance(name(typed), name(option.key()))));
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

    private static int lineOf(TomlParseResult toml, List<String> path) {
        return Objects.requireNonNull(toml.inputPositionOf(path)).line();
    }

    private static UserError syntaxError(TomlParseError error, String text, String name) {
        int number = error.position().line();
        String line = text.lines().skip(number - 1L).findFirst().orElse("");
        String key = line.contains("=") ? line.substring(0, line.indexOf('=')).strip() + ": " : "";
        String cause = String.valueOf(error.getMessage());
        if (line.matches("[^=#]*=\\s*[-+]?\\d+,\\d+.*")) {
            cause = "write the number with a decimal point instead of a decimal comma";
        } else if (line.matches("[^#]*[\u201c\u201d\u2018\u2019].*")) {
            cause = "use straight quotes instead of curly ones";
        } else if (line.matches("[^#]*\"[^\"]*\\\\.*")) {
            cause = "put a path with backslashes in single quotes";
        }
        return new UserError(name + ":" + number + ": " + key + cause, error);
    }
}
