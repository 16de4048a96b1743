package bnmf.enhancer.config;

import bnmf.enhancer.option.Option;
import bnmf.enhancer.option.Type;
import bnmf.enhancer.option.Value;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.tomlj.TomlParseError;

/** What stored files of version 1 may hold, and neither TOML nor the table of options has. */
final class FirstVersion {
    private static final Option<Boolean> LOW_LATENCY =
            new Option<>(new ArrayList<>(), "low_latency", Type.SWITCH, false);
    private static final Option<Double> LIVE_GAIN =
            new Option<>(new ArrayList<>(), "live.output_gain", Options.GAIN.type(), 0.0);

    static final List<Option<?>> KEYS = List.of(LOW_LATENCY, LIVE_GAIN);

    private FirstVersion() {}

    /** Mends the lines that the parser has refused, where they have no-break spaces, or a word without quotes for a value. */
    static String asToml(String text, List<TomlParseError> errors) {
        List<String> lines = new ArrayList<>(text.lines().toList());
        for (TomlParseError error : errors) {
            int at = Math.min(error.position().line(), lines.size()) - 1;
            String[] sides = lines.get(at).replace('\u00a0', ' ').split("=", 2);
            String word = sides[sides.length - 1].split("#", 2)[0].strip();
            boolean bare = sides.length == 2 && !word.isEmpty() && word.chars().allMatch(Character::isLetter);
            lines.set(at, bare ? sides[0] + "= '" + word + "'" : String.join("=", sides));
        }
        return String.join("\n", lines);
    }

    /** Carries the old keys that a file has over to today's, after all others. */
    static void migrate(Map<Option<?>, ConfigFile.Entry> entries, Configuration configuration) {
        ConfigFile.Entry low = entries.get(LOW_LATENCY);
        if (low != null && LOW_LATENCY.type().read(low.value())) {
            ConfigFile.Entry named = entries.get(Options.LATENCY);
            if (named == null || Options.LATENCY.type().read(named.value()) == Latency.NORMAL) {
                configuration.set(Options.LATENCY, new Value("low"), low.place());
            }
        }
        ConfigFile.Entry gain = entries.get(LIVE_GAIN);
        if (gain != null && gain.value().number() != 0 && configuration.takes(Option.Group.DAEMON)) {
            configuration.set(Options.GAIN, gain.value(), gain.place());
        }
    }
}
