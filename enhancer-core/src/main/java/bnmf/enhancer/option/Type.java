package bnmf.enhancer.option;

import static java.util.stream.Collectors.toList;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The values that an option can have. */
public interface Type<T> {
    Type<String> TEXT = Value::text;
    Type<Optional<Path>> PATH = optional(Value::path);
    Type<Boolean> SWITCH = value -> switch (value.word().toLowerCase(Locale.ROOT)) {
        case "true" -> true;
        case "false" -> false;
        default -> throw value.needed("true or false");
    };

    /**
     * Returns what a user's value means.
     *
     * @throws IllegalArgumentException that says what is needed, in words that follow the option's name
     */
    T read(Value value);

    /** Returns a string, boolean, number or list that reads as this value. */
    default Object written(T value) {
        return value;
    }

    /** Says which values there are, where the option's help does not. */
    default String range() {
        return "";
    }

    /** Says whether its flag may be repeated. */
    default boolean isList() {
        return false;
    }

    /** Returns a type in which empty text means none. */
    static <T> Type<Optional<T>> optional(Type<T> present) {
        return new Type<>() {
            @Override
            public Optional<T> read(Value value) {
                return value.text().isEmpty() ? Optional.empty() : Optional.of(present.read(value));
            }

            @Override
            public Object written(Optional<T> value) {
                return value.map(Object::toString).orElse("");
            }
        };
    }

    static <T> Type<List<T>> listOf(Type<T> element) {
        return new Type<>() {
            @Override
            public List<T> read(Value value) {
                return value.elements().stream().map(element::read).collect(toList());
            }

            @Override
            public boolean isList() {
                return true;
            }
        };
    }
}
