package bnmf.enhancer.settings;

import static bnmf.enhancer.option.Option.Change.GLIDES;
import static bnmf.enhancer.option.Option.Change.REBUILDS;
import static bnmf.enhancer.option.Option.Change.RESTARTS;
import static bnmf.enhancer.option.Option.Group.DAEMON;
import static bnmf.enhancer.option.Option.Group.DEVICES;
import static bnmf.enhancer.option.Option.Group.OUTPUT;

import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.option.Choice;
import bnmf.enhancer.option.Option;
import bnmf.enhancer.option.Option.Group;
import bnmf.enhancer.option.Range;
import bnmf.enhancer.option.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The table of the options that the chain heeds. It serves the program, and a user of the library needs only the builder. */
@SuppressWarnings("exports")
public final class Options {
    private static final List<Option<?>> TABLE = new ArrayList<>();

    public static final Option<Method> METHOD = new Option<>(TABLE, "method", Choice.of(Method.values()), Method.AUTO)
            .takenBy(Group.METHOD, REBUILDS)
            .flag("--method", "NAME")
            .controlledAs("method")
            .explained("Where the noise model comes from: auto (the default), online, hmm or supervised.");
    public static final Option<Boolean> REFINE = new Option<>(TABLE, "refine", Type.SWITCH, true)
            .takenBy(Group.METHOD, REBUILDS)
            .word("--no-refine", false)
            .explained("Let a small network correct the gains of the method auto.");
    public static final Option<Latency> LATENCY = new Option<>(
                    TABLE, "latency", Choice.of(Latency.values()), Latency.NORMAL)
            .takenBy(Group.METHOD, RESTARTS)
            .flag("--latency", "MODE")
            .word("--low-latency", Latency.LOW)
            .explained("The delay: high (48 ms, the default for files), normal (32 ms, the default otherwise),"
                    + " low (8 ms) or lowest (4 ms).");
    public static final Option<Voices> VOICES = new Option<>(TABLE, "voices", Choice.of(Voices.values()), Voices.ALL)
            .takenBy(Group.METHOD, GLIDES)
            .flag("--voices", "WHICH")
            .controlledAs("voices")
            .explained("Whose speech is kept: all (the default), or nearest for only the talker at the microphone.");
    public static final Option<Double> MAX_ATTENUATION = new Option<>(TABLE, "max_attenuation", Range.of(0, 100), 100.0)
            .takenBy(Group.METHOD, GLIDES)
            .flag("--max-attenuation", "DB")
            .controlledAs("max_attenuation")
            .explained("The most that noise is lowered, in dB: by default 100, or 24 without the refiner."
                    + " At 0 the input comes back.");
    public static final Option<Optional<SourceModel>> SPEECH_MODEL = new Option<>(
                    TABLE, "speech_model", Type.optional(ModelTypes.SPEECH), Optional.empty())
            .takenBy(Group.METHOD, REBUILDS)
            .flag("--speech-model", "FILE")
            .explained("A model from 'enhancer train speech', in place of the built-in one.");
    public static final Option<List<SourceModel>> NOISE_MODELS = new Option<>(
                    TABLE, "noise_models", Type.listOf(ModelTypes.NOISE), List.of())
            .takenBy(Group.METHOD, REBUILDS)
            .flag("--noise-model", "FILE")
            .explained("Models from 'enhancer train noise', in place of the built-in noise types.");
    public static final Option<List<Optional<SourceModel>>> KEEP_SOUNDS = new Option<>(
                    TABLE, "keep_sounds", Type.listOf(ModelTypes.SOUND), List.of())
            .takenBy(Group.METHOD, REBUILDS)
            .flag("--keep-sound", "FILE")
            .explained(
                    "Sounds to let through: a model from 'enhancer train sound', or alarms. The command live keeps alarms unless none is given.");
    public static final Option<Optional<RefinerModel>> REFINER_MODEL = new Option<>(
                    TABLE, "refiner_model", Type.optional(ModelTypes.REFINER), Optional.empty())
            .takenBy(Group.METHOD, REBUILDS)
            .flag("--refiner-model", "FILE")
            .explained("A network that you have trained, in place of the built-in one.");

    public static final Option<Double> GAIN = new Option<>(
                    TABLE, "output.gain", Range.of(-60, 24).in("dB"), 0.0)
            .takenBy(OUTPUT, GLIDES)
            .flag("--gain", "DB")
            .controlledAs("output_gain")
            .explained("The gain of the output.");
    public static final Option<Double> TREBLE = new Option<>(
                    TABLE, "output.treble", Range.of(-12, 12).in("dB"), 0.0)
            .takenBy(OUTPUT, GLIDES)
            .flag("--treble", "DB")
            .controlledAs("treble")
            .explained("The gain over about 2.5 kHz.");
    public static final Option<OptionalDouble> LEVEL = new Option<>(
                    TABLE, "output.level", Range.of(-50, -6).in("dBFS").or("off"), OptionalDouble.empty())
            .takenBy(OUTPUT, GLIDES)
            .flag("--level", "DBFS")
            .controlledAs("level")
            .explained("The RMS level to which each talker is brought, by at most 24 dB of gain; or off.");
    public static final Option<OptionalDouble> CEILING = new Option<>(
                    TABLE, "output.ceiling", Range.of(-40, 0).in("dBFS").or("auto"), OptionalDouble.empty())
            .takenBy(OUTPUT, GLIDES)
            .flag("--ceiling", "DBFS")
            .controlledAs("ceiling")
            .explained("The peak that no sample passes. With auto it is -1, for live audio and for a file"
                    + " that has a gain, treble or level.");

    public static final Option<Boolean> BYPASS = new Option<>(TABLE, "live.bypass", Type.SWITCH, false)
            .takenBy(DAEMON, GLIDES)
            .controlledAs("bypass")
            .explained("Leave the noise in, with the same delay. The section [output] still applies.");
    public static final Option<Boolean> MUTE = new Option<>(TABLE, "live.mute", Type.SWITCH, false)
            .takenBy(DAEMON, GLIDES)
            .controlledAs("mute")
            .explained("Silence the output.");
    public static final Option<Double> BALANCE = new Option<>(
                    TABLE, "live.balance", Range.of(-24, 24).in("dB"), 0.0)
            .takenBy(DAEMON, GLIDES)
            .flag("--balance", "DB")
            .controlledAs("balance")
            .explained("By how much the left side is lowered, or the right one if it is negative.");
    public static final Option<Boolean> CANCEL_ECHO = new Option<>(TABLE, "live.cancel_echo", Type.SWITCH, false)
            .takenBy(DEVICES, RESTARTS)
            .word("--cancel-echo", true)
            .explained("Take out what the microphone hears of the loudspeaker.");

    /** Whether the noise's type is named. */
    public static final Option<Boolean> CLASSIFY =
            new Option<>(TABLE, "classify", Type.SWITCH, true).takenBy(Group.NONE, REBUILDS);

    /** Whether the microphone may hear the output. */
    public static final Option<Boolean> HOWL_GUARD = new Option<>(TABLE, "howl_guard", Type.SWITCH, false);

    private Options() {}

    /** Returns the rows, in their order. Each {@link Parameter} is one more. */
    public static List<Option<?>> all() {
        return List.copyOf(TABLE);
    }
}
