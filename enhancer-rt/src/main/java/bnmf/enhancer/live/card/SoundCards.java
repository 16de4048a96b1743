package bnmf.enhancer.live.card;

import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Endpoint;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.SoundSystem;
import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.pcm.PcmFormat;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.slf4j.LoggerFactory;

/** The devices of Java Sound. Each is opened in the first format that it takes; Java Sound never converts. */
public final class SoundCards implements SoundSystem {
    /**
     * The delay is set by how full a buffer is kept, not by its size, so both are roomy. At 48 kHz this is a whole number
     * of the 20 ms periods that Java Sound asks for, and of 1,024 frames.
     */
    private static final double BUFFER_MILLIS = 320;

    private static final long ALIAS_POLL_NANOS = 100_000_000;

    private final Supplier<List<Mixer>> source;
    private final Aliases aliases;
    private final Path status;

    /** A headset may be two devices of one name, one for each direction. */
    private final Map<Direction, Map<Endpoint, Mixer>> listed = new ConcurrentHashMap<>();

    private record OpenLine(DataLine line, PcmFormat format) {}

    public SoundCards() {
        this(new Mixers());
    }

    SoundCards(Supplier<List<Mixer>> source) {
        this(source, new Aliases(SystemProfiler::defaultDevice), Alsa.STATUS);
    }

    SoundCards(Supplier<List<Mixer>> source, Aliases aliases, Path status) {
        this.source = source;
        this.aliases = aliases;
        this.status = status;
    }

    @Override
    public List<Endpoint> endpoints(Direction direction) {
        listed.put(direction, look(direction));
        return aliases.resolve(latest(direction), direction);
    }

    @Override
    public List<Endpoint> busy(Direction direction) {
        return source.get().stream()
                .filter(mixer -> !works(mixer, direction))
                .map(mixer -> Alsa.describe(mixer.getMixerInfo()))
                .filter(device -> Alsa.isHeld(status, device.name(), direction))
                .toList();
    }

    @Override
    public boolean isAlias(Endpoint device) {
        return Alsa.isDefault(device.name()) || moves(device, Direction.INPUT) || moves(device, Direction.OUTPUT);
    }

    @Override
    public Opened<Microphone> openMicrophone(Endpoint input, DeviceChoice choice, double hopMillis) {
        OpenLine open = open(input, Direction.INPUT, Formats.forInput(choice), BUFFER_MILLIS);
        PcmFormat stereo = new PcmFormat(open.format.sampleRate(), 2, open.format.encoding());
        boolean mixedByDriver = open.format.channels() == 1
                && mixerOf(input, Direction.INPUT)
                        .isLineSupported(new DataLine.Info(TargetDataLine.class, Formats.toJavaSound(stereo)));
        return new Opened<>(
                new LineMicrophone(
                        (TargetDataLine) open.line, open.format, choice, mixedByDriver, hopMillis, Clock.SYSTEM),
                open.format.description());
    }

    @Override
    public Opened<Speaker> openSpeaker(Endpoint output, int sampleRate, double hopMillis, double jitterBufferMillis) {
        double millis = BUFFER_MILLIS * Math.ceil((jitterBufferMillis + BUFFER_MILLIS / 4) / BUFFER_MILLIS);
        OpenLine open = open(output, Direction.OUTPUT, Formats.forOutput(sampleRate), millis);
        return new Opened<>(
                new LineSpeaker((SourceDataLine) open.line, open.format, Clock.SYSTEM), open.format.description());
    }

    private Map<Endpoint, Mixer> look(Direction direction) {
        Map<Endpoint, Mixer> devices = new LinkedHashMap<>();
        for (Mixer mixer : source.get()) {
            if (works(mixer, direction)) {
                devices.putIfAbsent(Alsa.describe(mixer.getMixerInfo()), mixer);
            }
        }
        return devices;
    }

    private List<Endpoint> latest(Direction direction) {
        return List.copyOf(listed.getOrDefault(direction, Map.of()).keySet());
    }

    /** Says whether a line on it would move to another device by itself. */
    private boolean moves(Endpoint device, Direction direction) {
        List<Endpoint> devices = latest(direction);
        return Aliases.leads(devices) && devices.get(0).equals(device);
    }

    /** Closes a line on an alias as soon as a device goes that it may have been on. */
    private void guard(DataLine line, Direction direction) {
        aliases.opened(latest(direction), direction);
        Thread thread = new Thread(
                () -> {
                    while (line.isOpen()
                            && aliases.isIntact(List.copyOf(look(direction).keySet()), direction)) {
                        Clock.SYSTEM.sleep(ALIAS_POLL_NANOS);
                    }
                    line.close();
                },
                "alias-watch");
        thread.setDaemon(true);
        thread.start();
    }

    private static boolean works(Mixer mixer, Direction direction) {
        return mixer.isLineSupported(new Line.Info(lineClass(direction)));
    }

    private static Class<? extends DataLine> lineClass(Direction direction) {
        return direction == Direction.INPUT ? TargetDataLine.class : SourceDataLine.class;
    }

    private Mixer mixerOf(Endpoint device, Direction direction) {
        return Objects.requireNonNull(listed.getOrDefault(direction, Map.of()).get(device));
    }

    private OpenLine open(Endpoint device, Direction direction, List<PcmFormat> formats, double millis) {
        Mixer mixer = mixerOf(device, direction);
        WindowsTimer.sharpen();
        for (PcmFormat format : formats) {
            AudioFormat wanted = Formats.toJavaSound(format);
            DataLine.Info info = new DataLine.Info(lineClass(direction), wanted);
            if (!mixer.isLineSupported(info)) {
                continue;
            }
            int bytes = (int) Math.round(millis * format.sampleRate() / 1000) * format.frameBytes();
            try {
                DataLine line = (DataLine) mixer.getLine(info);
                if (direction == Direction.INPUT) {
                    ((TargetDataLine) line).open(wanted, bytes);
                } else {
                    ((SourceDataLine) line).open(wanted, bytes);
                }
                if (moves(device, direction)) {
                    guard(line, direction);
                }
                return new OpenLine(line, format);
            } catch (LineUnavailableException | IllegalArgumentException refused) {
                // Java Sound blames the format whatever the cause, so its message is of no use.
                LoggerFactory.getLogger(SoundCards.class).debug("'{}' refused {}", device.name(), format.description());
            }
        }
        throw new DeviceError(
                "the " + direction + " device '" + device.name()
                        + "' cannot be opened: it is busy, gone, or lacks the rate or channel asked for; see 'enhancer devices'");
    }
}
