package bnmf.enhancer.config;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.model.SourceModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * A value from a configuration file or a flag. Asking for a type that it does not have throws an {@link
 * IllegalArgumentException} that says what is needed.
 *
 * @param raw a string, boolean, number or list
 * @param folder where a relative path starts
 */
record Value(Object raw, Path folder) {
    String text() {
        if (raw instanceof String text) {
            return text.strip();
        }
        throw needed("text in quotes");
    }

    boolean isOn() {
        return switch (raw.toString().strip().toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw needed("true or false");
        };
    }

    double number() {
        String text = raw.toString().strip();
        if (text.matches("[-+]?\\d+,\\d+")) {
            throw needed("written with a decimal point instead of a decimal comma");
        }
        if (raw instanceof Number || text.matches("[-+]?\\d+(\\.\\d+)?")) {
            return Double.parseDouble(text);
        }
        throw needed("a number");
    }

    /** Returns a number, or nothing for the word that may stand in its place. */
    OptionalDouble numberOr(String word) {
        String text = raw.toString().strip();
        if (text.equalsIgnoreCase(word)) {
            return OptionalDouble.empty();
        }
        if (text.chars().noneMatch(Character::isDigit)) {
            throw needed("a number or " + word);
        }
        return OptionalDouble.of(number());
    }

    /** Returns a number within a range, or 0 where that has a meaning of its own. */
    double numberOrZero(int least, int most) {
        double value = number();
        if (value != 0 && !(value >= least && value <= most)) {
            throw needed("a number from " + least + " to " + most);
        }
        return value;
    }

    /** Returns a number within a range, or nothing for "off". */
    OptionalDouble numberUnlessOff(int least, int most) {
        if (raw.toString().strip().equalsIgnoreCase("off")) {
            return OptionalDouble.empty();
        }
        double value = number();
        if (!(value >= least && value <= most)) {
            throw needed("off, or a number from " + least + " to " + most);
        }
        return OptionalDouble.of(value);
    }

    int wholeOrZero(int least, int most) {
        double value = numberOrZero(least, most);
        if (value != Math.rint(value)) {
            throw needed("a whole number");
        }
        return (int) value;
    }

    /** Returns the one of these choices whose name it is, in either case. */
    <E extends Enum<E>> E oneOf(E[] choices) {
        List<String> names = new ArrayList<>();
        for (E choice : choices) {
            if (choice.name().equalsIgnoreCase(text())) {
                return choice;
            }
            names.add(choice.name().toLowerCase(Locale.ROOT));
        }
        String last = names.remove(names.size() - 1);
        throw needed(String.join(", ", names) + " or " + last);
    }

    Path path() {
        return folder.resolve(text());
    }

    SourceModel model() {
        try {
            return ModelFile.read(path());
        } catch (IOException e) {
            throw new IllegalArgumentException(UserError.about(path(), e).getMessage(), e);
        }
    }

    RefinerModel refiner() {
        try {
            return ModelFile.readRefiner(path());
        } catch (IOException e) {
            throw new IllegalArgumentException(UserError.about(path(), e).getMessage(), e);
        }
    }

    /** Returns the elements of a list. A single value counts as a list of one. */
    List<Value> elements() {
        return raw instanceof List<?> list
                ? list.stream().map(element -> new Value(element, folder)).toList()
                : List.of(this);
    }

    private IllegalArgumentException needed(String what) {
        return new IllegalArgumentException("must be " + what + ", not '" + raw + "'");
    }
}
