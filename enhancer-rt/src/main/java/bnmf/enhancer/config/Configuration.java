package bnmf.enhancer.config;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.option.Option;
import bnmf.enhancer.option.Value;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Collects the options of one command from a file and then from flags, so both are checked alike. */
public final class Configuration {
    private final Set<Option.Group> groups;
    private final Settings.Builder values = Settings.builder();

    /** Where each option was last set, for mistakes that show only when options are taken together. */
    private final Map<Option<?>, String> places = new HashMap<>();

    /** Starts at the defaults. One file may serve several commands, so the options of other groups are only checked. */
    public Configuration(Option.Group... groups) {
        this.groups = Set.of(groups);
    }

    /** Sets an option from a file. A mistake is a {@link UserError} that starts with the place. */
    public <T> void set(Option<T> option, Value value, String place) {
        read(option, value, place).ifPresent(meant -> values.set(option, meant));
    }

    /** The same from a flag. */
    public <T> void overrule(Option<T> option, Value value, String place) {
        read(option, value, place).ifPresent(meant -> values.overrule(option, meant));
    }

    /** Returns the settings, once they are seen to agree with each other. */
    public Settings settings() {
        try {
            return values.build();
        } catch (IllegalArgumentException e) {
            throw new UserError(placeOf(Options.METHOD).orElse("method") + ": " + e.getMessage(), e);
        }
    }

    /** Returns the flag, or the file, line and key, that has set an option. */
    public Optional<String> placeOf(Option<?> option) {
        return Optional.ofNullable(places.get(option));
    }

    private <T> Optional<T> read(Option<T> option, Value value, String place) {
        try {
            T meant = option.type().read(value);
            places.put(option, place);
            return takes(option.group()) ? Optional.of(meant) : Optional.empty();
        } catch (UncheckedIOException e) {
            throw UserError.about(place + ": " + e.getMessage(), Objects.requireNonNull(e.getCause()));
        } catch (IllegalArgumentException e) {
            throw new UserError(place + ": " + e.getMessage(), e);
        }
    }

    boolean takes(Option.Group group) {
        return group != Option.Group.NONE && groups.contains(group);
    }
}
