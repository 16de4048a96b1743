package bnmf.enhancer.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An architecture as text, with a line for each layer, output and calibration. docs/formats.md has the grammar. */
public final class Description {
    private static final String OUTPUT = "output";
    private static final String CALIBRATE = "calibrate";
    private static final String IS = "=";
    private static final String PLUS = "+";
    private static final String THEN = ">";
    private static final int LONGEST_QUOTE = 40;
    private static final float LARGEST_NUMBER = 1000;

    private final Map<String, Integer> places = new HashMap<>();
    private final List<Layer> layers = new ArrayList<>();
    private final Map<String, Output> outputs = new LinkedHashMap<>();

    private Description() {}

    /** Reads a description, and objects with an {@link IllegalArgumentException} that names what is wrong. */
    public static Architecture parse(String text) {
        Description description = new Description();
        List<List<String>> lines = new ArrayList<>();
        for (String line : text.split("\n", -1)) {
            List<String> words = Arrays.asList(line.trim().split(" ", -1));
            if (words.size() > 1 && words.get(1).equals(IS)) {
                description.declare(words.get(0));
            }
            if (!words.get(0).isEmpty()) {
                lines.add(words);
            }
        }
        lines.forEach(description::read);
        return new Architecture(description.layers, new ArrayList<>(description.outputs.values()));
    }

    /** Returns the text that {@link #parse} reads as this architecture. */
    public static String of(Architecture architecture) {
        return of(architecture, layer -> true, output -> true);
    }

    /** The same for some of its layers, by their place, and of its outputs, by their name. */
    static String of(Architecture architecture, IntPredicate hasLayer, Predicate<String> hasOutput) {
        List<Layer> layers = architecture.layers();
        StringBuilder text = new StringBuilder();
        for (int place : IntStream.range(0, layers.size()).filter(hasLayer).toArray()) {
            Layer layer = layers.get(place);
            List<Object> words = new ArrayList<>(
                    List.of(layer.name(), IS, word(layer.operation().name()), layer.rows(), layer.channels()));
            words.addAll(layer.features());
            layer.sources().forEach(source -> words.add(layers.get(source).name()));
            layer.addends()
                    .forEach(addend ->
                            words.addAll(List.of(PLUS, layers.get(addend).name())));
            if (layer.activation() != Layer.Activation.NONE) {
                words.addAll(List.of(THEN, word(layer.activation().name())));
            }
            addLine(text, words);
        }
        for (Output output : architecture.outputs()) {
            if (!hasOutput.test(output.name())) {
                continue;
            }
            addLine(
                    text,
                    List.of(OUTPUT, output.name(), layers.get(output.layer()).name()));
            for (Output.Calibration c : output.calibrations()) {
                List<Object> words = new ArrayList<>(List.of(
                        CALIBRATE,
                        output.name(),
                        c.from(),
                        c.to(),
                        c.slope(),
                        c.offset(),
                        c.otherSlope(),
                        c.otherOffset()));
                if (c.cue() != Output.NO_CUE) {
                    words.addAll(List.of(layers.get(c.cue()).name(), c.cueWeight()));
                }
                addLine(text, words);
            }
        }
        return text.toString();
    }

    /** Returns how the name of a constant is spelled in a description. */
    public static String word(String constant) {
        return constant.toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the constant that a word spells. If there is none, the objection calls the word a thing of this kind. */
    public static <E extends Enum<E>> E constant(E[] constants, String word, String kind) {
        for (E constant : constants) {
            if (word(constant.name()).equals(word)) {
                return constant;
            }
        }
        throw new IllegalArgumentException("it names the unknown " + kind + " " + quote(word));
    }

    private static void addLine(StringBuilder text, List<Object> words) {
        text.append(words.stream().map(String::valueOf).collect(Collectors.joining(" ")))
                .append('\n');
    }

    private void declare(String name) {
        boolean plain =
                name.chars().allMatch(c -> c == '-' || c == '.' || (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z'));
        if (!plain || name.isEmpty() || name.length() > LONGEST_QUOTE || places.put(name, places.size()) != null) {
            throw new IllegalArgumentException("the layer name " + quote(name) + " is not plain, or is used twice");
        }
        if (places.size() > GraphRules.MOST_LAYERS) {
            throw new IllegalArgumentException("it has more than " + GraphRules.MOST_LAYERS + " layers");
        }
    }

    private void read(List<String> words) {
        if (words.size() >= 5 && words.get(1).equals(IS)) {
            layers.add(layer(words));
        } else if (words.size() == 3 && words.get(0).equals(OUTPUT) && !places.containsKey(OUTPUT)) {
            outputs.put(words.get(1), new Output(words.get(1), place(words.get(2)), new ArrayList<>()));
        } else if ((words.size() == 8 || words.size() == 10)
                && words.get(0).equals(CALIBRATE)
                && outputs.containsKey(words.get(1))) {
            outputs.get(words.get(1)).calibrations().add(calibration(words));
        } else {
            throw new IllegalArgumentException("its line " + quote(String.join(" ", words)) + " makes no sense");
        }
    }

    private Layer layer(List<String> words) {
        Layer.Operation operation = constant(Layer.Operation.values(), words.get(2), "operation");
        boolean isInput = operation == Layer.Operation.INPUT || operation == Layer.Operation.HOP_INPUT;
        List<Integer> sources = new ArrayList<>();
        List<Integer> addends = new ArrayList<>();
        Layer.Activation activation = Layer.Activation.NONE;
        for (int at = 5; at < words.size() && !isInput; at++) {
            String word = words.get(at);
            if (words.get(at - 1).equals(THEN)) {
                activation = constant(Layer.Activation.values(), word, "activation");
            } else if (at == words.size() - 1 || !(word.equals(PLUS) || word.equals(THEN))) {
                (words.get(at - 1).equals(PLUS) ? addends : sources).add(place(word));
            }
        }
        List<String> features = isInput ? words.subList(5, words.size()) : List.of();
        return new Layer(
                words.get(0),
                operation,
                whole(words.get(3)),
                whole(words.get(4)),
                features,
                sources,
                addends,
                activation);
    }

    private Output.Calibration calibration(List<String> words) {
        boolean cued = words.size() > 8;
        return new Output.Calibration(
                whole(words.get(2)),
                whole(words.get(3)),
                number(words.get(4)),
                number(words.get(5)),
                number(words.get(6)),
                number(words.get(7)),
                cued ? place(words.get(8)) : Output.NO_CUE,
                cued ? number(words.get(9)) : 0);
    }

    private int place(String name) {
        Integer place = places.get(name);
        if (place == null) {
            throw new IllegalArgumentException("it names the unknown layer " + quote(name));
        }
        return place;
    }

    private static int whole(String word) {
        try {
            return Integer.parseInt(word);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("it has " + quote(word) + " in place of a size", e);
        }
    }

    private static float number(String word) {
        try {
            float number = Float.parseFloat(word);
            if (Math.abs(number) <= LARGEST_NUMBER) {
                return number;
            }
            throw new NumberFormatException();
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("it has " + quote(word) + " in place of a number from -1000 to 1000", e);
        }
    }

    /** A file's text goes into a message short, and without control characters. */
    public static String quote(String text) {
        return "'" + text.substring(0, Math.min(text.length(), LONGEST_QUOTE)).replaceAll("[^ -~]", "?") + "'";
    }
}
