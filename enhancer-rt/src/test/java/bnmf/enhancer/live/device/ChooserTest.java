package bnmf.enhancer.live.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bnmf.enhancer.live.demo.PacedDevices;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChooserTest {
    private static final Endpoint BUILT_IN = new Endpoint("pci", "Built-in Audio", "", "", "", false);
    private static final Endpoint ON_THE_JACK = new Endpoint("pci", "Built-in Audio", "", "", "", true);
    private static final Endpoint HEADSET = new Endpoint("usb-1", "Jabra Evolve", "", "1", "", false);
    private static final Endpoint WEBCAM = new Endpoint("usb-0", "Webcam", "", "0", "", false);
    private static final Endpoint MONITOR = new Endpoint("m", "Monitor of Jabra Evolve", "", "", "usb-1", false);

    private final List<Endpoint> inputs = new ArrayList<>(List.of(HEADSET, WEBCAM, BUILT_IN, MONITOR));
    private final List<Endpoint> outputs = new ArrayList<>(List.of(HEADSET, BUILT_IN));

    @Test
    void theFirstDefaultIsWaitedForAndNoOtherTakesItsPlace() {
        Chooser chooser = chooser("", "", false);
        String first = open(chooser);

        outputs.remove(HEADSET);
        assertThatThrownBy(() -> open(chooser)).hasMessage("the output device 'Jabra Evolve' is gone");
        outputs.add(HEADSET);

        assertThat(open(chooser)).isEqualTo(first).doesNotContain("Built-in");
    }

    @Test
    void loudspeakersDoNotReplaceHeadphonesOnTheSameCard() {
        outputs.set(1, ON_THE_JACK);
        Chooser chooser = chooser("", "built", false);
        open(chooser);

        outputs.set(1, BUILT_IN);

        assertThatThrownBy(() -> open(chooser)).hasMessageContaining("is gone");
    }

    @Test
    void aMonitorIsNeitherTakenForItsMicrophoneNorFedItsOwnOutput() {
        Chooser chooser = chooser("jabra", "built", false);
        assertThat(open(chooser)).startsWith("input 'Jabra Evolve'");

        inputs.remove(HEADSET);

        assertThatThrownBy(() -> open(chooser)).hasMessageContaining("is gone");
        assertThatThrownBy(() -> open(chooser("monitor", "jabra", false))).hasMessageContaining("would howl");
    }

    @Test
    void aHeadsetIsOneUsbCardWithBothDirections() {
        inputs.remove(HEADSET);
        assertThatThrownBy(() -> open(chooser("", "", true))).hasMessageContaining("no USB headset");
        assertThatThrownBy(() -> open(chooser("webcam", "", true))).hasMessageContaining("no USB headset");
        assertThat(open(chooser("default", "built", true))).contains("Webcam", "Built-in");

        inputs.add(HEADSET);

        assertThat(open(chooser("", "", true))).matches("input 'Jabra Evolve'.*output 'Jabra Evolve'.*");
    }

    private static String open(Chooser chooser) {
        return chooser.open(16, 24).description();
    }

    private Chooser chooser(String input, String output, boolean headset) {
        Devices.Duplex streams = new PacedDevices(new float[1], Clock.SYSTEM).open(16, 24);
        return new Chooser(new DeviceChoice(input, output, 0, 0, headset), List.of(new SoundSystem() {
            @Override
            public List<Endpoint> endpoints(Direction direction) {
                return direction == Direction.INPUT ? inputs : outputs;
            }

            @Override
            public Opened<Microphone> openMicrophone(Endpoint device, DeviceChoice choice, double hopMillis) {
                return new Opened<>(streams.microphone(), "");
            }

            @Override
            public Opened<Speaker> openSpeaker(Endpoint device, int rate, double hopMillis, double jitterBufferMillis) {
                return new Opened<>(streams.speaker(), "");
            }
        }));
    }
}
