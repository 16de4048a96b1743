package bnmf.enhancer.device;

import bnmf.enhancer.device.DeviceList.Direction;
import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.fault.Text;
import bnmf.enhancer.pcm.PcmFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.slf4j.LoggerFactory;

/** Real devices, through Java Sound. Each is opened in the first format that it takes; Java Sound never converts. */
public final class SoundCard implements Devices {
    private final DeviceChoice choice;
    private final Supplier<List<Mixer>> mixers;

    public SoundCard(DeviceChoice choice) {
        this(choice, DeviceList::mixers);
    }

    SoundCard(DeviceChoice choice, Supplier<List<Mixer>> mixers) {
        this.choice = choice;
        this.mixers = mixers;
    }

    @Override
    public Duplex open(double inputMillis, double outputMillis) {
        List<Mixer> all = mixers.get();
        Mixer inputMixer = DeviceList.find(all, choice.input(), Direction.INPUT);
        Mixer outputMixer = DeviceList.find(all, choice.output(), Direction.OUTPUT);
        // A device that was asked for one channel of several must not mix them down on the way.
        int leastChannels = choice.inputChannel() == 0 ? 1 : Math.max(2, choice.inputChannel());
        List<PcmFormat> inputFormats = new ArrayList<>(Formats.candidates(choice.sampleRate(), false, leastChannels));
        if (choice.inputChannel() == 1) {
            inputFormats.addAll(Formats.candidates(choice.sampleRate(), false, 1));
        }
        Opened input = open(inputMixer, Direction.INPUT, inputFormats, inputMillis);
        try {
            Opened output = open(
                    outputMixer,
                    Direction.OUTPUT,
                    Formats.candidates(input.format.sampleRate(), true, 1),
                    outputMillis);
            input.line.start();
            output.line.start();
            String channel = choice.inputChannel() == 0 ? "" : ", channel " + choice.inputChannel();
            return new Duplex(
                    new LineMicrophone((TargetDataLine) input.line, input.format, choice.inputChannel()),
                    new LineSpeaker((SourceDataLine) output.line, output.format),
                    "input " + input.description + channel + "; output " + output.description);
        } catch (DeviceError e) {
            input.line.close();
            throw e;
        }
    }

    /**
     * Checks, without opening them, that the devices are there.
     *
     * @throws DeviceError if either is not
     */
    public void checkPresent() {
        List<Mixer> all = mixers.get();
        DeviceList.find(all, choice.input(), Direction.INPUT);
        DeviceList.find(all, choice.output(), Direction.OUTPUT);
    }

    /** Opens the speaker alone, at this rate or another. */
    public Speaker openSpeaker(int preferredRate, double millis) {
        Mixer mixer = DeviceList.find(mixers.get(), choice.output(), Direction.OUTPUT);
        Opened output = open(mixer, Direction.OUTPUT, Formats.candidates(preferredRate, true, 1), millis);
        output.line.start();
        return new LineSpeaker((SourceDataLine) output.line, output.format);
    }

    private static Opened open(Mixer mixer, Direction direction, List<PcmFormat> formats, double millis) {
        String name = "'" + mixer.getMixerInfo().getName() + "'";
        for (PcmFormat format : formats) {
            AudioFormat wanted = Formats.toJavaSound(format);
            DataLine.Info info = new DataLine.Info(direction.lineClass, wanted);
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
                double granted = 1000.0 * line.getBufferSize() / format.frameBytes() / format.sampleRate();
                return new Opened(
                        line, format, Text.format("%s (%s, %.0f ms buffer)", name, format.description(), granted));
            } catch (LineUnavailableException | IllegalArgumentException refused) {
                // Java Sound blames the format whatever the cause, so its message is of no use.
                LoggerFactory.getLogger(SoundCard.class).debug("{} refused {}", name, format.description());
            }
        }
        throw new DeviceError(
                "the " + direction + " device " + name
                        + " cannot be opened: it is busy, gone, or lacks the rate or channel asked for; see 'enhancer devices'");
    }

    private record Opened(DataLine line, PcmFormat format, String description) {}
}
