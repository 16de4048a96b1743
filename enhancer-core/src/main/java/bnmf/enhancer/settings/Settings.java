package bnmf.enhancer.settings;

import static java.util.stream.Collectors.toList;

import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.model.SourceModel.Kind;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** How to enhance. Instances are immutable, and may be shared by any number of enhancers and threads. */
public final class Settings {
    /** The most trained noise states. */
    public static final int MAX_NOISE_MODELS = 64;

    /** The most by which {@link Builder#level} raises a talker, in dB. */
    public static final int GREATEST_LEVEL_GAIN = 24;

    /** The limiter's ceiling in dBFS, unless another is set. */
    public static final int USUAL_CEILING = -1;

    /** Gains that no refiner, or one of format version 1, has corrected are too rough to go deeper than so many decibels. */
    private static final float CAUTIOUS_ATTENUATION = 24;

    /** A refiner of format version 2 or 3 was trained to leave a trace of the noise, and is uneven under this. */
    private static final float TRACE_ATTENUATION = 36;

    private final Builder values;

    private Settings(Builder values) {
        this.values = values;
    }

    /** Returns the settings that suit most uses. */
    public static Settings defaults() {
        return builder().build();
    }

    /** Returns a builder that starts at the defaults. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns a builder that starts at these settings. */
    public Builder toBuilder() {
        return values.copy();
    }

    public Method method() {
        return values.method;
    }

    /** Says whether the refiner corrects the gain. Only {@link Method#AUTO} has one. */
    public boolean refines() {
        return values.refine && values.method == Method.AUTO;
    }

    /** Says whether the noise's type is named. */
    public boolean classifies() {
        return values.classify;
    }

    public Latency latency() {
        return values.latency;
    }

    /** Says whether the delay is less than the normal 32 ms. */
    public boolean lowLatency() {
        return values.latency.millis() < Latency.NORMAL.millis();
    }

    public Voices voices() {
        return values.voices;
    }

    public boolean cancelsEcho() {
        return values.cancelEcho;
    }

    /** Returns the gain of the output in dB. */
    public double gain() {
        return values.gain;
    }

    /** Returns the gain of the treble in dB. */
    public double treble() {
        return values.treble;
    }

    /** Returns the level to which talkers are brought, in dBFS, if they are. */
    public OptionalDouble level() {
        return values.level;
    }

    /** Returns the peak in dBFS that no sample passes, where the output is {@link #limits limited}. */
    public double ceiling() {
        return values.ceiling.orElse(USUAL_CEILING);
    }

    /** Says whether the output passes the limiter, as it does with any gain, treble, level or ceiling. */
    public boolean limits() {
        return values.gain != 0 || values.treble != 0 || values.level.isPresent() || values.ceiling.isPresent();
    }

    public SourceModel speechModel() {
        return values.speechModel == null ? BuiltInModels.speech() : values.speechModel;
    }

    public RefinerModel refinerModel() {
        return values.refinerModel == null ? BuiltInModels.refiner() : values.refinerModel;
    }

    /** Returns the trained noise states that the method uses. */
    public List<SourceModel> noiseModels() {
        if (values.method == Method.ONLINE) {
            return List.of();
        }
        return values.noiseModels.isEmpty() ? BuiltInModels.noises() : values.noiseModels;
    }

    /** Says whether the {@link #noiseModels} are the user's own, and not the built-in ones. */
    public boolean hasOwnNoiseModels() {
        return !values.noiseModels.isEmpty() && !values.noiseModels.equals(BuiltInModels.noises());
    }

    /** Returns the value of a parameter. Unless it was set, the maximum attenuation depends on the method and the refiner. */
    public float get(Parameter parameter) {
        Double given = values.parameters.get(parameter);
        if (given != null) {
            return given.floatValue();
        }
        if (parameter != Parameter.MAX_ATTENUATION) {
            return (float) parameter.defaultValue();
        }
        return switch (refines() ? refinerModel().version() : 0) {
            case 0, 1 -> CAUTIOUS_ATTENUATION;
            case 2, 3 -> TRACE_ATTENUATION;
            default -> (float) parameter.defaultValue();
        };
    }

    /** Settings are equal when they have the same values and the very same model objects. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings settings && parts().equals(settings.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    private List<Object> parts() {
        List<Float> numbers = Arrays.stream(Parameter.values()).map(this::get).collect(toList());
        return List.of(
                method(),
                refines() ? refinerModel() : "",
                List.of(classifies(), latency(), voices(), cancelsEcho()),
                List.of(gain(), treble(), level(), ceiling(), limits()),
                speechModel(),
                noiseModels(),
                numbers);
    }

    /** Collects settings. A method that is given something unfit throws an {@link IllegalArgumentException}. */
    public static final class Builder {
        private final Map<Parameter, Double> parameters = new EnumMap<>(Parameter.class);
        private Method method = Method.AUTO;
        private boolean refine = true;
        private boolean classify = true;
        private boolean cancelEcho;
        private Latency latency = Latency.NORMAL;
        private Voices voices = Voices.ALL;
        private double gain;
        private double treble;
        private OptionalDouble level = OptionalDouble.empty();
        private OptionalDouble ceiling = OptionalDouble.empty();
        private @Nullable SourceModel speechModel;
        private @Nullable RefinerModel refinerModel;
        private List<SourceModel> noiseModels = List.of();

        private Builder() {}

        public Builder method(Method newMethod) {
            method = Objects.requireNonNull(newMethod, "the method");
            return this;
        }

        /** Turns the refiner of {@link Method#AUTO} on, as it is by default, or off. */
        public Builder refine(boolean on) {
            refine = on;
            return this;
        }

        /** Turns the naming of the noise on, as it is by default, or off. Off saves a little work, and sounds the same. */
        public Builder classify(boolean on) {
            classify = on;
            return this;
        }

        public Builder latency(Latency newLatency) {
            latency = Objects.requireNonNull(newLatency, "the latency");
            return this;
        }

        /** Chooses {@link Latency#LOW}, or else {@link Latency#NORMAL}. */
        public Builder lowLatency(boolean on) {
            return latency(on ? Latency.LOW : Latency.NORMAL);
        }

        /** Chooses whose speech is kept. By default everyone's is. */
        public Builder voices(Voices newVoices) {
            voices = Objects.requireNonNull(newVoices, "the voices");
            return this;
        }

        /** Cancels the echo of what is given to an enhancer's {@code farEnd}. It is off by default. */
        public Builder cancelEcho(boolean on) {
            cancelEcho = on;
            return this;
        }

        /** Sets the most that any frequency is lowered, from 0 to 100 dB. At 0 the input comes back unchanged. */
        public Builder maxAttenuation(double decibels) {
            return set(Parameter.MAX_ATTENUATION, decibels);
        }

        /** Sets the gain of the output, from -60 to 24 dB. It comes after the leveller and before the limiter. */
        public Builder gain(double decibels) {
            gain = Checks.within("the gain", decibels, -60, 24, "dB");
            return this;
        }

        /** Raises or lowers what lies over about 2.5 kHz, by -12 to 12 dB. */
        public Builder treble(double decibels) {
            treble = Checks.within("the treble", decibels, -12, 12, "dB");
            return this;
        }

        /** Brings the RMS level of each talker's speech to this, from -50 to -6 dBFS. */
        public Builder level(double dbfs) {
            level = OptionalDouble.of(Checks.within("the level", dbfs, -50, -6, "dBFS"));
            return this;
        }

        /** Leaves talkers at their own levels, as is the default. */
        public Builder noLevel() {
            level = OptionalDouble.empty();
            return this;
        }

        /** Turns the limiter on, and sets the peak that no sample passes, from -40 to 0 dBFS. */
        public Builder ceiling(double dbfs) {
            ceiling = OptionalDouble.of(Checks.within("the ceiling", dbfs, -40, 0, "dBFS"));
            return this;
        }

        /** Turns gain, treble, level and limiter off, as they are by default. */
        public Builder plainOutput() {
            ceiling = OptionalDouble.empty();
            return gain(0).treble(0).noLevel();
        }

        /** Replaces the built-in speech model. Null brings it back. */
        public Builder speechModel(@Nullable SourceModel model) {
            speechModel = model == null ? null : Checks.model(model, Kind.SPEECH);
            return this;
        }

        /** Replaces the built-in refiner. Null brings it back. */
        public Builder refinerModel(@Nullable RefinerModel model) {
            refinerModel = model;
            return this;
        }

        /** Replaces the built-in noise states. An empty list brings them back. */
        public Builder noiseModels(List<SourceModel> models) {
            if (models.size() > MAX_NOISE_MODELS) {
                throw new IllegalArgumentException("at most " + MAX_NOISE_MODELS + " noise models can be used");
            }
            models.forEach(model -> Checks.model(model, Kind.NOISE));
            noiseModels = List.copyOf(models);
            return this;
        }

        /** Sets a parameter to a value within its range. */
        public Builder set(Parameter parameter, double value) {
            parameter.check(value);
            parameters.put(parameter, value);
            return this;
        }

        /** Returns the settings, once the method and the noise models are seen to agree. */
        public Settings build() {
            Checks.agree(method, noiseModels);
            return new Settings(copy());
        }

        private Builder copy() {
            Builder copy = new Builder();
            copy.parameters.putAll(parameters);
            copy.method = method;
            copy.refine = refine;
            copy.classify = classify;
            copy.latency = latency;
            copy.voices = voices;
            copy.cancelEcho = cancelEcho;
            copy.gain = gain;
            copy.treble = treble;
            copy.level = level;
            copy.ceiling = ceiling;
            copy.speechModel = speechModel;
            copy.refinerModel = refinerModel;
            copy.noiseModels = noiseModels;
            return copy;
        }
    }
}
