package bnmf.enhancer.live.card;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bnmf.enhancer.Signals;
import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.live.device.Chooser;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.List;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SoundCardsTest {
    private static final PcmFormat STUDIO = new PcmFormat(48_000, 2, Encoding.SIGNED_24);
    private static final PcmFormat CD = new PcmFormat(44_100, 2, Encoding.SIGNED_16);

    @ParameterizedTest
    @CsvSource({"0, 0.375", "1, 0.25", "2, 0.5"})
    void opensWhatEachDeviceOffersAndChoosesOrMixesChannels(int channel, float expected) {
        Devices.Duplex duplex = card("studio", "cd", 0, channel).open(32, 80);
        float[] samples = new float[3];

        assertThat(duplex.description()).contains("48000 Hz, stereo, 24 bits").contains("44100 Hz, stereo, 16 bits");
        assertThat(duplex.microphone().read(samples, 3)).isEqualTo(3);
        assertThat(samples).containsOnly(expected);
    }

    @ParameterizedTest
    @CsvSource({"true, 2, 2, 0.25, 0.5", "true, 4, 2, 0.25, 0.5", "false, 2, 1, 0.375, 0.375", "true, 1, 1, 0.25, 0.25"
    })
    void stereoIsKeptWhereItIsAskedForAndOnOffer(boolean asked, int offered, int kept, float left, float right) {
        List<Mixer> mixers = List.of(mixer("card", "", new PcmFormat(48_000, offered, Encoding.SIGNED_16)));
        Devices.Duplex duplex = new Chooser(
                        new DeviceChoice("", "", 0, 0, false, asked, false), List.of(new SoundCards(() -> mixers)))
                .open(16, 24);
        float[][] sides = new float[2][1];

        assertThat(duplex.microphone().read(sides[0], sides[1], 1)).isOne();
        assertThat(sides).isDeepEqualTo(new float[][] {{left}, {right}});
        assertThat(duplex.microphone().channels()).isEqualTo(kept);
        assertThat(duplex.microphone().mixesDown()).isEqualTo(!asked);
        assertThat(duplex.speaker().channels()).isEqualTo(Math.min(2, offered));
    }

    @Test
    void shortHopsAreReadOneByOneOnRequest() {
        DeviceChoice hopByHop = new DeviceChoice("", "", 0, 0, false, false, true);
        long[] now = {0};
        Microphone microphone = new ModelCard(() -> now[0], 960, 16, false, 0)
                .microphone(time -> 0, hopByHop, 4, new Clock() {
                    @Override
                    public long nanos() {
                        return now[0];
                    }

                    @Override
                    public void sleep(long nanos) {
                        now[0] += nanos;
                    }
                });
        float[] block = new float[4800];
        microphone.start();
        microphone.read(block, 192);

        assertThat(microphone.tickSeconds()).isLessThan(1e-4);
        for (int hop = 0, wanted = 192; hop < 500; hop++) {
            int count = microphone.read(block, wanted);
            assertThat(count - wanted).isBetween(0, 47);
            wanted += 192 - count;
        }
    }

    @Test
    void aNameThatFitsNoneOrSeveralListsTheCandidates() {
        assertThatThrownBy(() -> card("usb", "", 0, 0).open(32, 80))
                .hasMessageContainingAll("more than one", "'USB Studio', 'USB CD'");
        assertThatThrownBy(() -> card("", "hdmi", 0, 0).open(32, 80))
                .hasMessageContainingAll("no output device matches", "'USB CD'");
        assertThatThrownBy(() -> card("cd", "", 96_000, 0).open(32, 80))
                .isInstanceOf(DeviceError.class)
                .hasMessageContaining("rate");
    }

    @Test
    void aHeadsetIsKnownByItsDriverAndNotByWhatIsTheDefault() {
        List<Mixer> mixers = List.of(
                mixer("Device [default]", "Gadget, USB Audio, USB Audio", CD),
                mixer("PCH [plughw:0,0]", "HDA Intel PCH, ALC892 Analog, ALC892 Analog", CD),
                mixer("Device [plughw:1,0]", "Gadget, USB Audio, USB Audio", CD));
        Chooser chooser = new Chooser(new DeviceChoice("", "", 0, 0, true), List.of(new SoundCards(() -> mixers)));

        assertThat(chooser.open(16, 24).description()).matches("(.*put 'Device \\[plughw:1,0]'.*){2}");
    }

    private static Devices card(String input, String output, int rate, int channel) {
        List<Mixer> mixers = List.of(mixer("USB Studio", "", STUDIO), mixer("USB CD", "", CD));
        return new Chooser(
                new DeviceChoice(input, output, rate, channel, false), List.of(new SoundCards(() -> mixers)));
    }

    /** It takes one format, and its input is a quarter of full scale on the left and half on the right. */
    private static Mixer mixer(String name, String description, PcmFormat format) {
        Mixer.Info info = new Mixer.Info(name, "", description, "") {};
        Class<?>[] roles = {Mixer.class, TargetDataLine.class, SourceDataLine.class};
        return (Mixer) Proxy.newProxyInstance(
                SoundCardsTest.class.getClassLoader(), roles, (self, method, arguments) -> switch (method.getName()) {
                    case "getMixerInfo" -> info;
                    case "isLineSupported" ->
                        !(arguments[0] instanceof DataLine.Info line)
                                || line.isFormatSupported(Formats.toJavaSound(format));
                    case "getLine" -> self;
                    case "getBufferSize" -> 1000 * format.frameBytes();
                    case "available" -> 500 * format.frameBytes();
                    case "isOpen" -> true;
                    case "read" -> {
                        int count = (int) arguments[2] / format.encoding().bytes();
                        format.encoding()
                                .encode(
                                        Signals.of(count, n -> 0.25 * (1 + n % 2)),
                                        0,
                                        count,
                                        ByteBuffer.wrap((byte[]) arguments[0]).position((int) arguments[1]));
                        yield arguments[2];
                    }
                    default -> null;
                });
    }
}
