package bnmf.enhancer.config;

import static bnmf.enhancer.option.Option.Change.RESTARTS;
import static bnmf.enhancer.option.Option.Group.DAEMON;
import static bnmf.enhancer.option.Option.Group.DEVICES;
import static bnmf.enhancer.option.Option.Group.FILES;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.files.batch.TimeRange;
import bnmf.enhancer.option.Option;
import bnmf.enhancer.option.Range;
import bnmf.enhancer.option.Type;
import bnmf.enhancer.option.Value;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Parameter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The whole table of options: the rows of {@link Options}, and those that only the program has. */
public final class ProgramOptions {
    private static final List<Option<?>> TABLE = new ArrayList<>(Options.all());

    public static final Option<OptionalDouble> LOUDNESS = new Option<>(
                    TABLE, "denoise.loudness", Range.of(-60, -5).or("off"), OptionalDouble.empty())
            .takenBy(FILES, RESTARTS)
            .flag("--loudness", "LUFS")
            .explained("Bring each file to this loudness in LUFS, such as -16, with peaks of at most -1 dBTP.");
    public static final Option<List<TimeRange>> KEEP = new Option<>(
                    TABLE, "denoise.keep", Type.listOf(value -> TimeRange.parse(value.text())), List.of())
            .takenBy(FILES, RESTARTS)
            .flag("--keep", "FROM-TO")
            .explained("Stretches to leave as they are, as in 0-12.5, 1:30-2:05 or 58:00-.");
    public static final Option<Optional<Path>> REMOVED = new Option<>(
                    TABLE, "denoise.removed", Type.PATH, Optional.empty())
            .takenBy(FILES, RESTARTS)
            .flag("--removed", "FILE")
            .explained("Also write what was taken out, to this file.");
    public static final Option<Optional<Path>> ECHO_REFERENCE = new Option<>(
                    TABLE, "denoise.echo_reference", Type.PATH, Optional.empty())
            .takenBy(FILES, RESTARTS)
            .flag("--echo-reference", "FILE")
            .explained("What the loudspeaker played during the recording; its echo is taken out.");

    public static final Option<String> INPUT = new Option<>(TABLE, "live.input", Type.TEXT, "")
            .takenBy(DEVICES, RESTARTS)
            .flag("--input", "NAME")
            .explained(
                    "The microphone, by part of a name that 'enhancer devices' lists; or a named pipe, or - for standard input.");
    public static final Option<String> OUTPUT = new Option<>(TABLE, "live.output", Type.TEXT, "")
            .takenBy(DEVICES, RESTARTS)
            .flag("--output", "NAME")
            .explained(
                    "The headphones, by part of a name that 'enhancer devices' lists; or a named pipe, or - for standard output.");
    public static final Option<Boolean> HEADSET = new Option<>(TABLE, "live.headset", Type.SWITCH, false)
            .takenBy(DEVICES, RESTARTS)
            .word("--headset", true)
            .explained(
                    "In place of a device that is not named, take a USB headset and never the default. The packaged service always does; there, the name 'default' asks for the default device.");
    public static final Option<OptionalDouble> RATE = new Option<>(
                    TABLE,
                    "live.rate",
                    Range.whole(Enhancer.MIN_SAMPLE_RATE, Enhancer.MAX_SAMPLE_RATE)
                            .or(0),
                    OptionalDouble.empty())
            .takenBy(DEVICES, RESTARTS)
            .flag("--rate", "HZ")
            .explained("The sample rate; by default the best on offer, or 16000 for raw PCM.");
    public static final Option<OptionalDouble> INPUT_CHANNEL = new Option<>(
                    TABLE,
                    "live.input_channel",
                    Range.whole(1, Enhancer.MAX_CHANNELS).or(0),
                    OptionalDouble.empty())
            .takenBy(DEVICES, RESTARTS)
            .flag("--input-channel", "N")
            .explained("Take this one of the microphone's channels, instead of their mix.");
    public static final Option<Boolean> STEREO = new Option<>(TABLE, "live.stereo", Type.SWITCH, false)
            .takenBy(DEVICES, RESTARTS)
            .word("--stereo", true)
            .explained("Keep the microphone's left and right apart, with shared gains.");
    public static final Option<OptionalDouble> BUFFER = new Option<>(
                    TABLE, "live.buffer", Range.of(2, 1000).or(0), OptionalDouble.empty())
            .takenBy(DEVICES, RESTARTS)
            .flag("--buffer", "MS")
            .explained(
                    "How many milliseconds late the audio may be and still be played in time: by default 24, or 13 with a low latency.");
    public static final Option<Boolean> REAL_TIME = new Option<>(TABLE, "live.real_time", Type.SWITCH, true)
            .takenBy(DEVICES, RESTARTS)
            .explained("Give the audio threads real-time priority, where Linux allows this user that.");
    public static final Option<Boolean> RAW = new Option<>(TABLE, "live.raw", Type.SWITCH, false)
            .takenBy(DAEMON, RESTARTS)
            .word("--raw", true)
            .explained("Pipes carry raw PCM instead of WAV.");

    public static final Option<OptionalDouble> CHANNELS = new Option<>(
                    TABLE,
                    "live.channels",
                    Range.whole(1, Enhancer.MAX_CHANNELS).or(0),
                    OptionalDouble.empty())
            .takenBy(DAEMON, RESTARTS)
            .flag("--channels", "N")
            .explained("The channels of raw PCM; by default 1.");

    public static final Option<String> ENCODING = new Option<>(
                    TABLE, "live.encoding", ProgramOptions::encodingOf, "s16")
            .takenBy(DAEMON, RESTARTS)
            .flag("--encoding", "NAME")
            .explained("The samples of raw PCM, little-endian: u8, s16, s24, s32, f32, mulaw or alaw.");

    public static final Option<Boolean> WAIT_FOR_DEVICE = new Option<>(
                    TABLE, "live.wait_for_device", Type.SWITCH, false)
            .takenBy(DAEMON, RESTARTS)
            .word("--wait-for-device", true)
            .explained("Wait for a device that is missing at the start, instead of ending with an error.");
    public static final Option<Optional<Path>> RECORD = new Option<>(TABLE, "live.record", Type.PATH, Optional.empty())
            .takenBy(DAEMON, RESTARTS)
            .flag("--record", "DIR")
            .explained("Keep the sound before and after, aligned, in this folder.");
    public static final Option<Optional<Path>> STATE_FOLDER = new Option<>(
                    TABLE, "live.state_folder", Type.PATH, Optional.empty())
            .takenBy(DAEMON, RESTARTS)
            .flag("--state-folder", "DIR")
            .explained(
                    "Keep the learned noises, the saved ones and the page's settings in this folder, over a restart.");

    public static final Option<OptionalDouble> STATUS_PORT = new Option<>(
                    TABLE, "status.port", Range.whole(1, 65_535).or(0), OptionalDouble.empty())
            .takenBy(DAEMON, RESTARTS)
            .flag("--status-port", "PORT")
            .explained("Serve the status page and its API on this port.");
    public static final Option<String> STATUS_ADDRESS = new Option<>(TABLE, "status.address", Type.TEXT, "127.0.0.1")
            .takenBy(DAEMON, RESTARTS)
            .explained(
                    "The address to listen on. Any but loopback needs a token; 0.0.0.0 is every address of this machine.");
    public static final Option<Optional<Path>> TOKEN_FILE = new Option<>(
                    TABLE, "status.token_file", Type.PATH, Optional.empty())
            .takenBy(DAEMON, RESTARTS)
            .explained(
                    "A file that holds the token, of 16 characters or more. Without one, the variable ENHANCER_TOKEN counts.");
    public static final Option<List<String>> STATUS_HOSTS = new Option<>(
                    TABLE, "status.hosts", Type.listOf(Type.TEXT), List.of())
            .takenBy(DAEMON, RESTARTS)
            .explained(
                    "The names by which browsers reach this machine, such as box.local. Its addresses and localhost always work.");

    private ProgramOptions() {}

    private static String encodingOf(Value value) {
        Encoding.named(value.text());
        return value.text();
    }

    /** Returns the rows that a user can set, in their order, and then those that tune the method. */
    public static List<Option<?>> all() {
        return Stream.concat(TABLE.stream(), Arrays.stream(Parameter.values()).map(Parameter::option))
                .filter(option -> option.group() != Option.Group.NONE)
                .toList();
    }
}
