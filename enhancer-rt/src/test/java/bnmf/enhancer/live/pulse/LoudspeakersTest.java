package bnmf.enhancer.live.pulse;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.live.device.Endpoint;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoudspeakersTest {
    private static final List<String> SINKS = List.of("desk", "hdmi", "headset", "soundboard", VirtualSpeaker.SINK);
    private static final int CARDS = 3;

    /** A player is a program and its output. "call" records the virtual microphone, and "filter" is the virtual speaker. */
    @ParameterizedTest
    @CsvSource({
        "desk, '', '', desk",
        "desk, '', music>desk call>headset, headset",
        "desk, '', music>desk call>soundboard, soundboard",
        "desk, '', music>desk call>enhancer_speaker filter>hdmi, hdmi",
        "desk, '', music>desk other>enhancer_speaker filter>hdmi, hdmi",
        "desk, '', other>hdmi, hdmi",
        "desk, '', other>soundboard, desk",
        "desk, '', music>hdmi other>desk, desk",
        "desk, hdmi, music>hdmi other>desk, hdmi",
        "desk, headset, '', headset",
        "desk, headset, paused>hdmi, headset",
        "desk, unplugged, '', desk",
        "enhancer_speaker, '', '', enhancer_speaker",
        "enhancer_speaker, enhancer_speaker, filter>soundboard, soundboard",
        "enhancer_speaker, hdmi, call>enhancer_speaker, hdmi"
    })
    void theOutputThatReallyPlaysIsChosen(String defaultName, String present, String players, String expected) {
        Loudspeakers loudspeakers = new Loudspeakers(
                SINKS.stream().map(LoudspeakersTest::sink).toList(),
                Arrays.stream(players.split(" ", -1))
                        .filter(player -> !player.isEmpty())
                        .map(LoudspeakersTest::player)
                        .toList(),
                Set.of("call"));

        assertThat(loudspeakers.choose(defaultName, present).map(ServerDevice::name))
                .contains(expected);
    }

    private static ServerDevice sink(String name) {
        int index = SINKS.indexOf(name);
        Endpoint endpoint = new Endpoint(name, name, name, "", "", false);
        int card = index < CARDS ? index : Request.UNSET;
        return new ServerDevice(index, name, endpoint, 48_000, new byte[1], 0, card, false, false, Map.of());
    }

    private static ListedStream player(String text) {
        String[] parts = text.split(">", -1);
        String group = parts[0].equals("filter") ? VirtualSpeaker.SINK : "";
        return new ListedStream(
                SINKS.indexOf(parts[1]),
                parts[0].equals("paused"),
                Map.of(Connection.PROCESS_PROPERTY, parts[0], ServerDevice.LINK_GROUP, group));
    }
}
