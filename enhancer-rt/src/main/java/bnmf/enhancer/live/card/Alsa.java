package bnmf.enhancer.live.card;

import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Endpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sound.sampled.Mixer;

/** What Java Sound's names mean on Linux. They are like "Headset [plughw:1,0]" and "Headset [default]". */
final class Alsa {
    static final Path STATUS = Path.of("/proc/asound");

    private static final Pattern ADDRESS = Pattern.compile("\\[(?:plug)?hw:(\\d+),(\\d+)");

    /** Linux gives this id to the streams of every USB card. */
    private static final String USB = ", USB Audio, ";

    private Alsa() {}

    static boolean owns(String name) {
        return isDefault(name) || ADDRESS.matcher(name).find();
    }

    static boolean isDefault(String name) {
        return name.endsWith("[default]");
    }

    /** Describes any system's device. A card's number depends on the order of plugging in, so its id leaves that out. */
    static Endpoint describe(Mixer.Info info) {
        String name = info.getName();
        boolean usb = ADDRESS.matcher(name).find() && info.getDescription().contains(USB);
        String card = usb ? name.substring(0, name.lastIndexOf(',')) : "";
        return new Endpoint(name.replaceFirst("hw:\\d+,", "hw:"), name, info.getDescription(), card, "", false);
    }

    /** Asks the kernel whether a card is open. To Java Sound, one that is busy just lacks the direction. */
    static boolean isHeld(Path status, String name, Direction direction) {
        Matcher address = ADDRESS.matcher(name);
        if (!address.find()) {
            return false;
        }
        String stream =
                "card" + address.group(1) + "/pcm" + address.group(2) + (direction == Direction.INPUT ? "c" : "p");
        try {
            return !Files.readString(status.resolve(stream + "/sub0/status")).startsWith("closed");
        } catch (IOException lacksTheDirection) {
            return false;
        }
    }
}
