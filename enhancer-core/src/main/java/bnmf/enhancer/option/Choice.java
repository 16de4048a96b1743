package bnmf.enhancer.option;

import static java.util.stream.Collectors.toList;

import java.util.List;
import java.util.Locale;

/** One of an enum's constants, by its name in either case. */
public record Choice<E extends Enum<E>>(List<E> constants) implements Type<E> {
    public static <E extends Enum<E>> Choice<E> of(E[] constants) {
        return new Choice<>(List.of(constants));
    }

    public List<String> names() {
        return constants.stream().map(this::written).collect(toList());
    }

    @Override
    public E read(Value value) {
        List<String> names = names();
        int place = names.indexOf(value.text().toLowerCase(Locale.ROOT));
        if (place < 0) {
            int last = names.size() - 1;
            throw value.needed(String.join(", ", names.subList(0, last)) + " or " + names.get(last));
        }
        return constants.get(place);
    }

    @Override
    public String written(E constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
