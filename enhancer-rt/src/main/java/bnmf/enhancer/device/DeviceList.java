package bnmf.enhancer.device;

import bnmf.enhancer.fault.DeviceError;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;

/** The devices that Java Sound knows. */
public final class DeviceList {
    /** Which way sound goes through a device. */
    public enum Direction {
        INPUT(TargetDataLine.class),
        OUTPUT(SourceDataLine.class);

        final Class<? extends DataLine> lineClass;

        Direction(Class<? extends DataLine> lineClass) {
            this.lineClass = lineClass;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private DeviceList() {}

    /** Returns the devices that work in a direction, the default first. */
    public static List<Mixer.Info> all(Direction direction) {
        return serving(mixers(), direction).stream().map(Mixer::getMixerInfo).toList();
    }

    /** Looks at the devices anew. It is slow: Java Sound opens each of them, several times. */
    static List<Mixer> mixers() {
        return Arrays.stream(AudioSystem.getMixerInfo())
                .map(AudioSystem::getMixer)
                .toList();
    }

    private static List<Mixer> serving(List<Mixer> mixers, Direction direction) {
        Line.Info wanted = new Line.Info(direction.lineClass);
        return mixers.stream().filter(mixer -> mixer.isLineSupported(wanted)).toList();
    }

    /** Returns the device with exactly this name, or else the only one whose name or description contains it. */
    static Mixer find(List<Mixer> mixers, String name, Direction direction) {
        List<Mixer> devices = serving(mixers, direction);
        if (devices.isEmpty()) {
            throw new DeviceError("no audio " + direction + " device was found; 'enhancer demo' runs without one");
        }
        if (name.isEmpty()) {
            return devices.get(0);
        }
        List<Mixer> matches = matching(devices, info -> info.getName().equalsIgnoreCase(name));
        if (matches.isEmpty()) {
            matches = matching(devices, info -> contains(info.getName(), name));
        }
        if (matches.isEmpty()) {
            matches = matching(devices, info -> contains(info.getDescription(), name));
        }
        if (matches.size() == 1) {
            return matches.get(0);
        }
        String candidates = (matches.isEmpty() ? devices : matches)
                .stream()
                        .map(mixer -> "'" + mixer.getMixerInfo().getName() + "'")
                        .collect(Collectors.joining(", "));
        throw new DeviceError((matches.isEmpty() ? "no " : "more than one ") + direction + " device matches '" + name
                + "'; choose from " + candidates);
    }

    private static List<Mixer> matching(List<Mixer> devices, Predicate<Mixer.Info> test) {
        return devices.stream().filter(mixer -> test.test(mixer.getMixerInfo())).toList();
    }

    private static boolean contains(String text, String part) {
        return text.toLowerCase(Locale.ROOT).contains(part.toLowerCase(Locale.ROOT));
    }
}
