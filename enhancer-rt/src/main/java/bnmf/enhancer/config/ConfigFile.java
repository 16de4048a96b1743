package bnmf.enhancer.config;

import bnmf.enhancer.fault.UserError;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** Reads a configuration file. A mistake is a {@link UserError} that names the file, the line and the key. */
public final class ConfigFile {
    /** Says which meaning the keys have. A file may state it; one that does not is of version 1. */
    private static final String VERSION_KEY = "version";

    /** Like any other number, it may stand in quotes. */
    private static final Pattern VERSION_1 = Pattern.compile("\\s*1(\\.0+)?\\s*");

    /** A word without quotes is not TOML, but people write it, and "True" too. It can only mean that text. */
    private static final Pattern BARE_WORD =
            Pattern.compile("(?m)^(\\s*[\\w.]+\\s*=\\s*)(?!true\\b|false\\b)([A-Za-z]+)(?=\\h*(#.*)?$)");

    /** Word processors and web pages put no-break spaces where spaces were meant. */
    private static final Pattern ODD_SPACE = Pattern.compile("(?m)^\\h+|\\h+$|\\h+(?==)|(?<==)\\h+");

    private ConfigFile() {}

    /** Returns the defaults as changed by a file. */
    public static Configuration read(Path file) {
        return parse(
                TextFile.read(file),
                file.toString(),
                Objects.requireNonNull(file.toAbsolutePath().getParent()));
    }

    /** Returns the defaults as changed by a text, which is called {@code name} and whose paths start at a folder. */
    public static Configuration parse(String text, String name, Path folder) {
        String tidy = BARE_WORD.matcher(ODD_SPACE.matcher(text).replaceAll(" ")).replaceAll("$1\"$2\"");
        TomlParseResult toml;
        try {
            toml = Toml.parse(tidy);
        } catch (StackOverflowError e) {
            throw new UserError(name + ": its brackets are nested too deeply", e);
        }
        if (toml.hasErrors()) {
            throw syntaxError(toml.errors().get(0), tidy, name);
        }
        List<List<String>> paths = new ArrayList<>(toml.keyPathSet());
        paths.sort(Comparator.comparingInt(path -> lineOf(toml, path)));
        Configuration configuration = new Configuration();
        for (List<String> path : paths) {
            String key = String.join(".", path);
            String place = name + ":" + lineOf(toml, path) + ": " + key;
            Object raw = Objects.requireNonNull(toml.get(path));
            if (!key.equals(VERSION_KEY)) {
                Keys.set(
                        configuration,
                        key,
                        new Value(raw instanceof TomlArray array ? array.toList() : raw, folder),
                        place);
            } else if (!VERSION_1.matcher(raw.toString()).matches()) {
                throw new UserError(place + ": this release reads version 1, not '" + raw + "'");
            }
        }
        return configuration;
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
