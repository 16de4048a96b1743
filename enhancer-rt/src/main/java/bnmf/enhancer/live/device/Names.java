package bnmf.enhancer.live.device;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Finds devices by what a person types. */
final class Names {
    private Names() {}

    /**
     * Returns the devices that fit best: by their whole name, id or detail, then by part of the name, then by part of the
     * detail. A monitor is named after its output, so it fits in part only where no microphone does.
     */
    static List<Endpoint> matching(List<Endpoint> devices, String typed) {
        List<Predicate<Endpoint>> tests = List.of(
                device -> isWholeName(device, typed),
                device -> !device.isMonitor() && contains(device.name(), typed),
                device -> !device.isMonitor() && contains(device.detail(), typed),
                device -> contains(device.name(), typed),
                device -> contains(device.detail(), typed));
        return tests.stream()
                .map(test -> devices.stream().filter(test).toList())
                .filter(matches -> !matches.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Says whether a name that fits a monitor means the monitor, and not a microphone of the output that it repeats. */
    static boolean meansMonitor(Endpoint monitor, String typed) {
        return isWholeName(monitor, typed) || contains(typed, "monitor");
    }

    /** Lists devices for a message. Two of one model have the same name, and then their ids tell them apart. */
    static String quoted(List<Endpoint> devices) {
        boolean distinct = devices.stream().map(Endpoint::name).distinct().count() == devices.size();
        return devices.stream()
                .map(device -> "'" + (distinct ? device.name() : device.id()) + "'")
                .collect(Collectors.joining(", "));
    }

    private static boolean isWholeName(Endpoint device, String typed) {
        return device.id().equals(typed)
                || device.detail().equals(typed)
                || device.name().equalsIgnoreCase(typed);
    }

    private static boolean contains(String text, String part) {
        return text.toLowerCase(Locale.ROOT).contains(part.toLowerCase(Locale.ROOT));
    }
}
