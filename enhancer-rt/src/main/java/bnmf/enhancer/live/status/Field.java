package bnmf.enhancer.live.status;

import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** A member of a JSON object. Asking for a type that it does not have throws an {@link IllegalArgumentException}. */
record Field(String key, JsonElement value) {
    boolean isOn() {
        return typed(JsonPrimitive::isBoolean, "true or false").getAsBoolean();
    }

    double number() {
        return typed(JsonPrimitive::isNumber, "a number").getAsDouble();
    }

    String text() {
        return typed(JsonPrimitive::isString, "text").getAsString();
    }

    /** Says whether it is the word "off", or null. */
    boolean isOff() {
        return value.isJsonNull() || value.equals(new JsonPrimitive("off"));
    }

    <E extends Enum<E>> E oneOf(E[] choices) {
        List<String> names = Arrays.stream(choices)
                .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                .toList();
        int index = names.indexOf(text().toLowerCase(Locale.ROOT));
        if (index < 0) {
            int last = names.size() - 1;
            throw needed(String.join(", ", names.subList(0, last)) + " or " + names.get(last));
        }
        return choices[index];
    }

    private JsonPrimitive typed(Predicate<JsonPrimitive> isRight, String what) {
        if (value instanceof JsonPrimitive primitive && isRight.test(primitive)) {
            return primitive;
        }
        throw needed(what);
    }

    private IllegalArgumentException needed(String what) {
        return new IllegalArgumentException(key + " must be " + what);
    }
}
