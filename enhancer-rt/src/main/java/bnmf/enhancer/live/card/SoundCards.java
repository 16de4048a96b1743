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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    /** Linux gives this id to the streams of every USB card. */
    private static final String USB = ", USB Audio, ";

    private final Supplier<List<Mixer>> source;
    private final Map<Endpoint, Mixer> listed = new HashMap<>();

    private record OpenLine(DataLine line, PcmFormat format) {}

    public SoundCards() {
        this(new Mixers());
    }

    SoundCards(Supplier<List<Mixer>> source) {
        this.source = source;
    }

    @Override
    public List<Endpoint> endpoints(Direction direction) {
        List<Endpoint> devices = new ArrayList<>();
        for (Mixer mixer : source.get()) {
            if (mixer.isLineSupported(new Line.Info(lineClass(direction)))) {
                Endpoint device = describe(mixer.getMixerInfo());
                listed.put(device, mixer);
                devices.add(device);
            }
        }
        return devices;
    }

    @Override
    public Opened<Microphone> openMicrophone(Endpoint input, DeviceChoice choice, double hopMillis) {
        OpenLine open = open(input, Direction.INPUT, Formats.forInput(choice), BUFFER_MILLIS);
        PcmFormat stereo = new PcmFormat(open.format.sampleRate(), 2, open.format.encoding());
        boolean mixedByDriver = open.format.channels() == 1
                && mixerOf(input).isLineSupported(new DataLine.Info(TargetDataLine.class, Formats.toJavaSound(stereo)));
        return new Opened<>(
                new LineMicrophone(
                        (TargetDataLine) open.line, open.format, choice, mixedByDriver, hopMillis, Clock.SYSTEM),
                open.format.description());
    }

    @Override
    public Opened<Speaker> openSpeaker(Endpoint output, int sampleRate, double hopMillis, double cushionMillis) {
        double millis = BUFFER_MILLIS * Math.ceil((cushionMillis + BUFFER_MILLIS / 4) / BUFFER_MILLIS);
        OpenLine open = open(output, Direction.OUTPUT, Formats.forOutput(sampleRate), millis);
        return new Opened<>(
                new LineSpeaker((SourceDataLine) open.line, open.format, Clock.SYSTEM), open.format.description());
    }

    /** ALSA's names are like "Headset [plughw:1,0]", where the card's number depends on the order of plugging in. */
    private static Endpoint describe(Mixer.Info info) {
        String name = info.getName();
        boolean usb = name.contains("hw:") && info.getDescription().contains(USB);
        String card = usb ? name.substring(0, name.lastIndexOf(',')) : "";
        return new Endpoint(name.replaceFirst("hw:\\d+,", "hw:"), name, info.getDescription(), card, "", false);
    }

    private static Class<? extends DataLine> lineClass(Direction direction) {
        return direction == Direction.INPUT ? TargetDataLine.class : SourceDataLine.class;
    }

    private Mixer mixerOf(Endpoint device) {
        return Objects.requireNonNull(listed.get(device));
    }

    private OpenLine open(Endpoint device, Direction direction, List<PcmFormat> formats, double millis) {
        Mixer mixer = mixerOf(device);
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
