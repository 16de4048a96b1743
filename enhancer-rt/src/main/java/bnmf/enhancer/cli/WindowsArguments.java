package bnmf.enhancer.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The arguments as they were typed. A JVM on Windows gets them through the ANSI code page, which turns other characters
 * into question marks or lookalikes. The environment reaches it whole, so enhancer.cmd leaves a copy of them there.
 */
final class WindowsArguments {
    static final String VARIABLE = "ENHANCER_ARGUMENTS";

    private WindowsArguments() {}

    /** Returns those that the JVM gave, unless the launcher's copy has characters that they may have lost. */
    static String[] recover(String[] given, @Nullable String typed) {
        return typed == null || typed.chars().allMatch(c -> c < 128)
                ? given
                : split(typed).toArray(String[]::new);
    }

    /** Splits by the rules of Microsoft's C runtime, and expands wildcards outside quotes, as the JVM does. */
    static List<String> split(String line) {
        List<String> arguments = new ArrayList<>();
        for (int at = 0; at < line.length(); at++) {
            if (!isBlank(line.charAt(at))) {
                at = readOne(line, at, arguments);
            }
        }
        return arguments;
    }

    /** Adds the argument that starts at a position, and returns where it ends. */
    private static int readOne(String line, int start, List<String> arguments) {
        StringBuilder word = new StringBuilder();
        boolean quoted = false;
        boolean wild = false;
        int backslashes = 0;
        int at = start;
        for (; at < line.length() && (quoted || !isBlank(line.charAt(at))); at++) {
            char c = line.charAt(at);
            if (c == '"') {
                // Backslashes escape only before a quote, where each pair is one.
                word.setLength(word.length() - (backslashes + 1) / 2);
                boolean doubled = backslashes % 2 == 0 && quoted && line.startsWith("\"\"", at);
                if (backslashes % 2 == 1 || doubled) {
                    word.append(c);
                    at += doubled ? 1 : 0;
                } else {
                    quoted = !quoted;
                }
            } else {
                word.append(c);
                wild |= !quoted && (c == '*' || c == '?');
            }
            backslashes = c == '\\' ? backslashes + 1 : 0;
        }
        arguments.addAll(wild ? expand(word.toString()) : List.of(word.toString()));
        return at;
    }

    /** Returns the files that fit a name with wildcards, or else the name. */
    private static List<String> expand(String pattern) {
        int cut = Math.max(pattern.lastIndexOf('\\'), pattern.lastIndexOf('/')) + 1;
        String folder = pattern.substring(0, cut);
        Pattern wanted = Pattern.compile(Pattern.quote(pattern.substring(cut).toLowerCase(Locale.ROOT))
                .replace("*", "\\E.*\\Q")
                .replace("?", "\\E.\\Q"));
        String[] names = new File(folder.isEmpty() ? "." : folder).list();
        List<String> files = Arrays.stream(names == null ? new String[0] : names)
                .filter(name -> wanted.matcher(name.toLowerCase(Locale.ROOT)).matches())
                .sorted()
                .map(name -> folder + name)
                .toList();
        return files.isEmpty() ? List.of(pattern) : files;
    }

    private static boolean isBlank(char c) {
        return c == ' ' || c == '\t';
    }
}
