package bnmf.enhancer.naming;

import static java.util.stream.Collectors.toList;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The built-in noise types, in the order in which they are reported. */
public enum NoiseType {
    /** Many voices at once: a cafe, a market, a crowd. */
    BABBLE,
    /** Roads, and the inside of a train. */
    TRAFFIC,
    /** Motors, fans, household appliances, aircraft. */
    MACHINES,
    /** Rain, streams, waves, a tap. */
    WATER,
    WIND,
    /** A noise that is none of those, or too faint to name. */
    OTHER;

    /** The types as the user sees them. */
    public static final List<String> NAMES = List.copyOf(Arrays.stream(values())
            .map(type -> type.name().toLowerCase(Locale.ROOT))
            .collect(toList()));
}
