package bnmf.enhancer.live.card;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bnmf.enhancer.Programs;
import bnmf.enhancer.live.device.AudioStream;
import bnmf.enhancer.live.device.Chooser;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Devices.Duplex;
import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import javax.sound.sampled.Line;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Java Sound's devices as Windows, macOS and a box with one card list them, on models made after OpenJDK's source. */
class OtherSystemsTest {
    private static final Set<Class<?>> IN = Set.of(TargetDataLine.class);
    private static final Set<Class<?>> OUT = Set.of(SourceDataLine.class);
    private static final Set<Class<?>> BOTH = Set.of(TargetDataLine.class, SourceDataLine.class);

    private final List<Device> devices = new CopyOnWriteArrayList<>();
    private Optional<String> macDefault = Optional.empty();

    @TempDir
    Path status;

    @Test
    void onWindowsTheDefaultIsTheRealDeviceAndIsWaitedFor() {
        plug("Primärer Soundtreiber", "DirectSound Playback", OUT);
        Device headphones = plug("Kopfhörer (Jabra)", "DirectSound Playback", OUT);
        plug("Lautsprecher", "DirectSound Playback", OUT);
        plug("Primärer Soundaufnahmetreiber", "DirectSound Capture", IN);
        plug("Mikrofon (Jabra)", "DirectSound Capture", IN);
        plug("Mikrofonarray", "DirectSound Capture", IN);
        Chooser chooser = chooser("");
        assertThat(chooser.open(16, 24).description()).matches("input 'Mikrofon \\(Jabra.*output 'Kopfhörer.*");

        devices.remove(headphones);

        assertThatThrownBy(() -> chooser.open(16, 24)).hasMessage("the output device 'Kopfhörer (Jabra)' is gone");
    }

    @Test
    void onMacOsAHeadsetIsTwoDevicesOfOneNameAndTheSystemTellsTheDefault() {
        plugMac();
        macDefault = Optional.of("Jabra");

        for (String name : List.of("", "jabra")) {
            assertThat(chooser(name).open(16, 24).description()).matches("input 'Jabra'.*output 'Jabra'.*");
        }
    }

    @Test
    void whereItDoesNotTellTheAliasIsClosedAndWaitedForWhenADeviceGoes() throws Exception {
        Device headphones = plugMac();
        Chooser chooser = chooser("");
        Duplex duplex = chooser.open(16, 24);
        assertThat(duplex.description()).contains("output 'Default Audio Device'");
        assertThat(duplex.speaker().write(new float[1], 1)).isTrue();

        devices.remove(headphones);

        Programs.await("it is closed", () -> !duplex.speaker().write(new float[1], 1));
        assertThatThrownBy(() -> chooser.open(16, 24)).hasMessageContaining("is gone");
        devices.add(headphones);
        Duplex again = chooser.open(16, 24);
        assertThat(again.description()).isEqualTo(duplex.description());
        List.of(duplex.microphone(), again.microphone(), again.speaker()).forEach(AudioStream::close);
    }

    @Test
    void theProfilersReportNamesEachDefault() {
        JsonElement report = JsonParser.parseString("""
                {"SPAudioDataType": [{"_name": "coreaudio_device", "_items": [
                  {"_name": "Speakers", "coreaudio_default_audio_system_device": "spaudio_yes"},
                  {"_name": "Jabra", "coreaudio_default_audio_output_device": "spaudio_yes"}]}]}
                """);

        assertThat(SystemProfiler.defaultIn(report, Direction.OUTPUT)).contains("Jabra");
        assertThat(SystemProfiler.defaultIn(report, Direction.INPUT)).isEmpty();
    }

    @Test
    void aDeviceWhoseHiddenIdHasChangedIsOpenedByTheNewOne() throws Exception {
        plug("Interface", "", BOTH);
        Mixers mixers = new Mixers(() -> List.copyOf(devices), info -> ((Device) info).mixer());
        Mixer before = mixers.get().get(0);

        devices.clear();
        Device after = plug("Interface", "", BOTH);

        assertThat(before.getMixerInfo()).isNotSameAs(after);
        Programs.await("it is probed anew", () -> mixers.get().get(0).getMixerInfo() == after);
    }

    @Test
    void aBoxsOnlyCardIsOneDeviceAndIsListedWhileItIsHeld() throws IOException {
        plug("Headset [default]", "Gadget, USB Audio, USB Audio", BOTH);
        plug("Headset [plughw:0,0]", "Gadget, USB Audio, USB Audio", BOTH);
        assertThat(chooser("usb").open(16, 24).description()).matches("(.*put 'Headset \\[plughw:0,0]'.*){2}");

        devices.clear();
        plug("Headset [plughw:0,0]", "Gadget, USB Audio, USB Audio", Set.of());
        Files.writeString(
                Files.createDirectories(status.resolve("card0/pcm0c/sub0")).resolve("status"), "state: RUNNING");

        assertThat(cards().busy(Direction.INPUT)).hasSize(1);
        assertThat(cards().busy(Direction.OUTPUT)).isEmpty();
        assertThatThrownBy(() -> chooser("usb").open(16, 24)).hasMessageContaining("'Headset [plughw:0,0]' is busy");
    }

    @Test
    void anUnderrunThatDirectSoundTakesForAFullBufferBlocksNoWrite() {
        int capacity = 30_720;
        long[] aheadBytes = {0};
        SourceDataLine line = (SourceDataLine) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {SourceDataLine.class}, (self, method, arguments) -> {
                    switch (method.getName()) {
                        case "getBufferSize":
                            return capacity;
                        case "available":
                            return aheadBytes[0] < 0 ? 0 : (int) (capacity - aheadBytes[0]);
                        case "write":
                            assertThat(aheadBytes[0]).as("a write would block").isNotNegative();
                            aheadBytes[0] += (int) arguments[2];
                            return arguments[2];
                        default:
                            aheadBytes[0] = 0;
                            return null;
                    }
                });
        Speaker speaker = new LineSpeaker(line, new PcmFormat(48_000, 1, Encoding.SIGNED_16), Clock.SYSTEM);
        speaker.write(new float[768], 768);
        speaker.write(new float[768], 768);

        aheadBytes[0] = -960;

        assertThat(speaker.write(new float[768], 768)).isTrue();
        assertThat(speaker.xruns()).isOne();
        assertThat(aheadBytes[0]).isEqualTo(2 * 768);
    }

    /** Returns the headset's output. */
    private Device plugMac() {
        plug("Default Audio Device", "Default Audio Device", BOTH);
        plug("MacBook Microphone", "", IN);
        plug("MacBook Speakers", "", OUT);
        plug("Jabra", "", IN);
        return plug("Jabra", "", OUT);
    }

    private Device plug(String name, String description, Set<Class<?>> lines) {
        Device device = new Device(name, "Direct Audio Device: " + description, lines);
        devices.add(device);
        return device;
    }

    private SoundCards cards() {
        Supplier<List<Mixer>> mixers = () -> devices.stream().map(Device::mixer).toList();
        return new SoundCards(mixers, new Aliases(direction -> macDefault), status);
    }

    private Chooser chooser(String name) {
        return new Chooser(new DeviceChoice(name, name, 0, 0, false), List.of(cards()));
    }

    /** It takes any format. */
    private static final class Device extends Mixer.Info {
        private final Set<Class<?>> lines;

        Device(String name, String description, Set<Class<?>> lines) {
            super(name, "", description, "");
            this.lines = lines;
        }

        Mixer mixer() {
            AtomicBoolean closed = new AtomicBoolean();
            Class<?>[] roles = {Mixer.class, TargetDataLine.class, SourceDataLine.class};
            return (Mixer) Proxy.newProxyInstance(
                    getClass().getClassLoader(), roles, (self, method, arguments) -> switch (method.getName()) {
                        case "getMixerInfo" -> this;
                        case "getSourceLineInfo", "getTargetLineInfo" -> new Line.Info[lines.size() / 2];
                        case "isLineSupported" -> lines.contains(((Line.Info) arguments[0]).getLineClass());
                        case "getLine" -> self;
                        case "getBufferSize", "available" -> 4000;
                        case "isOpen" -> !closed.get();
                        case "write" -> closed.get() ? 0 : arguments[2];
                        case "close" -> closed.getAndSet(true);
                        default -> null;
                    });
        }
    }
}
