package bnmf.enhancer.settings;

import static java.util.stream.Collectors.toList;

import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.model.SourceModel.Kind;
import bnmf.enhancer.option.Option;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How to enhance. Instances are immutable, and may be shared by any number of enhancers and threads. */
@SuppressWarnings("exports")
public final class Settings {
    /** The most trained noise states. */
    public static final int MAX_NOISE_MODELS = 64;

    /** The limiter's ceiling in dBFS, unless another is set. */
    private static final int USUAL_CEILING = -1;

    /** Gains that no refiner, or one of format version 1, has corrected are too rough to go deeper than so many decibels. */
    private static final float CAUTIOUS_ATTENUATION = 24;

    /** A refiner of format version 2 or 3 was trained to leave a trace of the noise, and is uneven under this. */
    private static final float TRACE_ATTENUATION = 36;

    private final Map<Option<?>, Object> given;

    private Settings(Map<Option<?>, Object> given) {
        this.given = new HashMap<>(given);
    }

    /** Returns the settings that suit most uses. */
    public static Settings defaults() {
        return builder().build();
    }

    /** Returns the built-in model of smoke and carbon monoxide alarms, for {@link Builder#keepSounds}. */
    public static SourceModel alarms() {
        return BuiltInModels.alarms();
    }

    /** Returns a builder that starts at the defaults. */
    public static Builder builder() {
        return new Builder(Map.of());
    }

    /** Returns a builder that starts at these settings. */
    public Builder toBuilder() {
        return new Builder(given);
    }

    /** Returns the value that an option was given, or else its default. It allocates nothing. */
    @SuppressWarnings("unchecked")
    public <T> T get(Option<T> option) {
        return (T) given.getOrDefault(option, option.defaultValue());
    }

    public float get(Parameter parameter) {
        return get(parameter.option()).floatValue();
    }

    /** Says whether an option was given a value. */
    public boolean has(Option<?> option) {
        return given.containsKey(option);
    }

    /** Returns these settings with another value, which must be one that the option's type gives. */
    public <T> Settings with(Option<T> option, T value) {
        return toBuilder().set(option, value).build();
    }

    public Method method() {
        return get(Options.METHOD);
    }

    /** Says whether the refiner corrects the gain. Only {@link Method#AUTO} has one. */
    public boolean refines() {
        return get(Options.REFINE) && method() == Method.AUTO;
    }

    public Latency latency() {
        return get(Options.LATENCY);
    }

    public Voices voices() {
        return get(Options.VOICES);
    }

    public boolean cancelsEcho() {
        return get(Options.CANCEL_ECHO);
    }

    /** Returns the most that any frequency is lowered, in dB. Its default depends on the method and the refiner. */
    public float maxAttenuation() {
        int refiner = refines() ? refinerModel().version() : 0;
        if (has(Options.MAX_ATTENUATION) || refiner > 3) {
            return get(Options.MAX_ATTENUATION).floatValue();
        }
        return refiner > 1 ? TRACE_ATTENUATION : CAUTIOUS_ATTENUATION;
    }

    /** Returns the gain of the output in dB. */
    public double gain() {
        return get(Options.GAIN);
    }

    /** Returns the gain of the treble in dB. */
    public double treble() {
        return get(Options.TREBLE);
    }

    /** Returns the level to which talkers are brought, in dBFS, if they are. */
    public OptionalDouble level() {
        return get(Options.LEVEL);
    }

    /** Returns the peak in dBFS that no sample passes, where the output is {@link #limits limited}. */
    public double ceiling() {
        return get(Options.CEILING).orElse(USUAL_CEILING);
    }

    /** Says whether the output passes the limiter, as it does with any gain, treble, level or ceiling. */
    public boolean limits() {
        return gain() != 0
                || treble() != 0
                || level().isPresent()
                || get(Options.CEILING).isPresent();
    }

    public SourceModel speechModel() {
        return get(Options.SPEECH_MODEL).orElseGet(BuiltInModels::speech);
    }

    public RefinerModel refinerModel() {
        return get(Options.REFINER_MODEL).orElseGet(BuiltInModels::refiner);
    }

    /** Returns the trained noise states that the method uses. */
    public List<SourceModel> noiseModels() {
        List<SourceModel> own = get(Options.NOISE_MODELS);
        return own.isEmpty() && method() != Method.ONLINE ? BuiltInModels.noises() : own;
    }

    /** Says whether the {@link #noiseModels} are the user's own, and not the built-in ones. */
    public boolean hasOwnNoiseModels() {
        List<SourceModel> own = get(Options.NOISE_MODELS);
        return !own.isEmpty() && !own.equals(BuiltInModels.noises());
    }

    /** Returns the sounds that are kept. */
    public List<SourceModel> keptSounds() {
        return get(Options.KEEP_SOUNDS).stream()
                .filter(Optional::isPresent)
                .map(Optional::get)
                .distinct()
                .collect(toList());
    }

    /** Returns an option's value as a user would write it, with any default that depends on others worked out. */
    public <T> Object written(Option<T> option) {
        if (option == Options.MAX_ATTENUATION) {
            return Double.valueOf(Float.toString(maxAttenuation()));
        }
        return option == Options.CEILING ? ceiling() : option.type().written(get(option));
    }

    /** Returns the options that have another value there. Models are alike only if they are the very same objects. */
    public List<Option<?>> differences(Settings other) {
        return Stream.concat(given.keySet().stream(), other.given.keySet().stream())
                .distinct()
                .filter(option -> option == Options.MAX_ATTENUATION
                        ? maxAttenuation() != other.maxAttenuation()
                        : !get(option).equals(other.get(option)))
                .collect(toList());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings settings && differences(settings).isEmpty();
    }

    @Override
    public int hashCode() {
        return Objects.hash(method(), latency(), maxAttenuation(), gain());
    }

    @Override
    public String toString() {
        return given.toString();
    }

    /** Collects settings. A method that is given something unfit throws an {@link IllegalArgumentException}. */
    public static final class Builder {
        private final Map<Option<?>, Object> given;

        private Builder(Map<Option<?>, Object> given) {
            this.given = new HashMap<>(given);
        }

        public Builder method(Method method) {
            return set(Options.METHOD, method);
        }

        /** Turns the refiner of {@link Method#AUTO} on, as it is by default, or off. */
        public Builder refine(boolean on) {
            return set(Options.REFINE, on);
        }

        /** Turns the naming of the noise on, as it is by default, or off. Off saves a little work, and sounds the same. */
        public Builder classify(boolean on) {
            return set(Options.CLASSIFY, on);
        }

        public Builder latency(Latency latency) {
            return set(Options.LATENCY, latency);
        }

        /** Chooses whose speech is kept. By default everyone's is. */
        public Builder voices(Voices voices) {
            return set(Options.VOICES, voices);
        }

        /** Cancels the echo of what is given to an enhancer's {@code farEnd}. It is off by default. */
        public Builder cancelEcho(boolean on) {
            return set(Options.CANCEL_ECHO, on);
        }

        /** Sets the most that any frequency is lowered, from 0 to 100 dB. At 0 the input comes back unchanged. */
        public Builder maxAttenuation(double decibels) {
            return setNumber(Options.MAX_ATTENUATION, decibels);
        }

        /** Sets the gain of the output, from -60 to 24 dB. It comes after the leveller and before the limiter. */
        public Builder gain(double decibels) {
            return setNumber(Options.GAIN, decibels);
        }

        /** Raises or lowers what lies over about 2.5 kHz, by -12 to 12 dB. */
        public Builder treble(double decibels) {
            return setNumber(Options.TREBLE, decibels);
        }

        /** Brings the RMS level of each talker's speech to this, from -50 to -6 dBFS. */
        public Builder level(double dbfs) {
            return set(Options.LEVEL, OptionalDouble.of(Options.LEVEL.check(dbfs)));
        }

        /** Leaves talkers at their own levels, as is the default. */
        public Builder noLevel() {
            return set(Options.LEVEL, OptionalDouble.empty());
        }

        /** Turns the limiter on, and sets the peak that no sample passes, from -40 to 0 dBFS. */
        public Builder ceiling(double dbfs) {
            return set(Options.CEILING, OptionalDouble.of(Options.CEILING.check(dbfs)));
        }

        /** Replaces the built-in speech model. Null brings it back. */
        public Builder speechModel(@Nullable SourceModel model) {
            return set(Options.SPEECH_MODEL, Optional.ofNullable(model).map(own -> Checks.model(own, Kind.SPEECH)));
        }

        /** Replaces the built-in refiner. Null brings it back. */
        public Builder refinerModel(@Nullable RefinerModel model) {
            return set(Options.REFINER_MODEL, Optional.ofNullable(model));
        }

        /** Replaces the built-in noise states. An empty list brings them back. */
        public Builder noiseModels(List<SourceModel> models) {
            models.forEach(model -> Checks.model(model, Kind.NOISE));
            return set(Options.NOISE_MODELS, List.copyOf(models));
        }

        /** Lets these sounds through: {@link #alarms}, and models from {@code ModelTrainer.ofSound}. By default there are none. */
        public Builder keepSounds(List<SourceModel> sounds) {
            return set(
                    Options.KEEP_SOUNDS,
                    sounds.stream()
                            .map(sound -> Optional.of(Checks.model(sound, Kind.SOUND)))
                            .collect(toList()));
        }

        /** Sets a parameter to a value within its range. */
        public Builder set(Parameter parameter, double value) {
            return setNumber(parameter.option(), value);
        }

        /** Sets an option to a value that its type has given. */
        public <T> Builder set(Option<T> option, T value) {
            given.put(option, Objects.requireNonNull(value, option.key()));
            return this;
        }

        /** The same over settings that somebody else has made. The method online takes no noise models, so it drops theirs. */
        public <T> Builder overrule(Option<T> option, T value) {
            return value == Method.ONLINE ? set(option, value).noiseModels(List.of()) : set(option, value);
        }

        /** Returns the settings, once the method and the noise models are seen to agree. */
        public Settings build() {
            Settings settings = new Settings(given);
            Checks.agree(settings.method(), settings.get(Options.NOISE_MODELS));
            return settings;
        }

        private Builder setNumber(Option<Double> option, double number) {
            return set(option, option.check(number));
        }
    }
}
