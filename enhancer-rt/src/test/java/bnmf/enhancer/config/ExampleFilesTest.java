package bnmf.enhancer.config;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.option.Option;
import bnmf.enhancer.option.Range;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Makes the files in config/ from the table of options. If one differs, copy the new one from this module's target folder. */
class ExampleFilesTest {
    private static final List<Option<?>> TUNING =
            Arrays.stream(Parameter.values()).<Option<?>>map(Parameter::option).toList();

    @Test
    void theExampleHasEveryOption() throws IOException {
        check(
                "enhancer.toml",
                """
                # Every option, with its default. To change one, take the # from its line. Give the file with --config.
                # Flags override this file. Relative paths start at this file's folder.
                """,
                ProgramOptions.all().stream()
                        .filter(option -> !TUNING.contains(option))
                        .toList());
    }

    @Test
    void theTuningFileHasEveryParameter() throws IOException {
        check("tuning.toml", """
                # The numbers that tune the method, with their defaults. They work in any configuration file.
                # docs/method.md explains the method, and paper.toml has the paper's values.
                """, TUNING);
    }

    /** The keys have their whole names and the file no headings, so that any key can be added at its end. */
    private static void check(String name, String heading, List<Option<?>> options) throws IOException {
        StringBuilder text = new StringBuilder(heading + "\n# The meaning of the keys.\nversion = 1\n");
        Map<String, List<Option<?>>> sections = options.stream()
                .collect(Collectors.groupingBy(
                        option -> option.key().replaceAll("\\.?[^.]*$", ""), LinkedHashMap::new, Collectors.toList()));
        sections.forEach((section, rows) -> {
            text.append(section.isEmpty() ? "" : "\n# ---- " + section + "\n");
            rows.forEach(option ->
                    text.append("\n" + option.help().replaceAll("(.{1,118})(?: |$)", "# $1\n") + line(option)));
        });
        Files.writeString(Path.of("target", name), text);
        Configuration pinned = ConfigFile.parse(
                text.toString().replaceAll("(?m)^#(\\w)", "$1"),
                name,
                Path.of(""),
                new Configuration(Option.Group.values()));

        assertThat(Path.of("../config", name)).hasContent(text.toString());
        assertThat(options).allMatch(option -> pinned.placeOf(option).isPresent());
        assertThat(pinned.settings().with(Options.MAX_ATTENUATION, 1.0))
                .isEqualTo(Settings.defaults().with(Options.MAX_ATTENUATION, 1.0));
    }

    private static <T> String line(Option<T> option) {
        Object value = option.type().written(option.defaultValue());
        String written = value instanceof Double number
                ? Range.plain(number)
                : value instanceof String ? "\"" + value + "\"" : value.toString();
        return "#" + option.key() + " = " + written + "\n";
    }
}
