package bnmf.enhancer.cli;

import bnmf.enhancer.config.ConfigFile;
import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.config.ProgramOptions;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.option.Option;
import bnmf.enhancer.option.Value;
import bnmf.enhancer.settings.Options;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A command's flags from the table of options, and the file that they are laid over. */
public final class Flags {
    @CommandLine.Option(
            names = "--config",
            paramLabel = "FILE",
            description = "Read options from a file; flags override it.")
    @Nullable
    Path config;

    @Mixin
    final CommandSpec rows = CommandSpec.create();

    private final Option.Group[] groups;
    private final List<Option<?>> options;

    public Flags(Option.Group... groups) {
        this.groups = groups.clone();
        options = ProgramOptions.all().stream()
                .filter(option -> List.of(groups).contains(option.group()))
                .toList();
        options.forEach(option -> option.flags().forEach(flag -> rows.addOption(specOf(option, flag))));
    }

    /** Returns the defaults, changed by the file and then by the flags. The file is read anew each time. */
    public Configuration configuration() {
        Configuration configuration = new Configuration(groups);
        if (config != null) {
            ConfigFile.read(config, configuration);
        }
        options.forEach(option -> apply(option, configuration));
        if (gives(Options.GAIN) || gives(Options.TREBLE) || gives(Options.CEILING)) {
            // Even at 0 dB, such a flag asks for the limiter.
            configuration.set(
                    Options.CEILING, new Value(configuration.settings().ceiling()), "--ceiling");
        }
        return configuration;
    }

    /** Says whether a flag has set an option. */
    public boolean gives(Option<?> option) {
        return option.flags().stream().anyMatch(flag -> valueOf(flag) != null);
    }

    private void apply(Option<?> option, Configuration configuration) {
        Value first = null;
        for (Option.Flag flag : option.flags()) {
            Value value = valueOf(flag);
            if (value != null) {
                if (first != null && !first.word().equalsIgnoreCase(value.word())) {
                    throw new UserError(
                            flag.name() + ": it means " + meaning(option, flag) + ", so give only one of them");
                }
                first = value;
                configuration.overrule(option, value, flag.name());
            }
        }
    }

    private @Nullable Value valueOf(Option.Flag flag) {
        OptionSpec spec = rows.findOption(flag.name());
        Object given = spec == null ? null : spec.getValue();
        return given == null || given.equals(false) ? null : new Value(given.equals(true) ? flag.implied() : given);
    }

    private static OptionSpec specOf(Option<?> option, Option.Flag flag) {
        OptionSpec.Builder spec = OptionSpec.builder(flag.name());
        if (flag.label().isEmpty()) {
            boolean isShorthand = option.flags().size() > 1;
            String help = flag.implied().equals("false") ? "Turn this off: " + option.help() : option.help();
            spec.type(boolean.class).description(isShorthand ? "The same as " + meaning(option, flag) + "." : help);
        } else if (option.type().isList()) {
            spec.type(List.class).auxiliaryTypes(String.class).paramLabel(flag.label());
            spec.description(option.help() + " Repeat it for each.");
        } else {
            spec.type(String.class).paramLabel(flag.label()).description(option.help());
        }
        return spec.build();
    }

    private static String meaning(Option<?> option, Option.Flag shorthand) {
        return option.flags().get(0).name() + " " + shorthand.implied();
    }
}
