package bnmf.enhancer.option;

import static java.util.stream.Collectors.toList;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.List;

/**
 * What a user gave for an option, in a flag, a file or a request.
 *
 * @param raw a string, boolean, number or list
 * @param folder where a relative path starts
 */
public record Value(Object raw, Path folder) {
    public Value(Object raw) {
        this(raw, Paths.get(""));
    }

    /** Returns it as it was written, whatever its kind. */
    public String word() {
        return raw.toString().trim();
    }

    public String text() {
        if (raw instanceof String text) {
            return text.trim();
        }
        throw needed("text in quotes");
    }

    public double number() {
        if (word().matches("[-+]?\\d+,\\d+")) {
            throw needed("written with a decimal point instead of a decimal comma");
        }
        if (raw instanceof Number || word().matches("[-+]?\\d+(\\.\\d+)?")) {
            return Double.parseDouble(word());
        }
        throw needed("a number");
    }

    public Path path() {
        return folder.resolve(text());
    }

    /** Returns the elements of a list. A single value counts as a list of one. */
    public List<Value> elements() {
        return raw instanceof List<?> list
                ? list.stream().map(element -> new Value(element, folder)).collect(toList())
                : List.of(this);
    }

    /** Returns the exception that says what it should have been. */
    public IllegalArgumentException needed(String what) {
        return new IllegalArgumentException("must be " + what + ", not '" + raw + "'");
    }
}
