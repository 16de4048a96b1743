package bnmf.enhancer.live.pulse;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The real devices that a virtual one could be paired with at one moment.
 *
 * @param devices the likeliest first. Neither the virtual device nor a filter on it is among them, since that would be a loop.
 * @param defaultName the server's default, which need not be among them
 */
record Outlook(List<ServerDevice> devices, String defaultName) {
    static final Outlook EMPTY = new Outlook(List.of(), "");

    /** The order in which the servers would choose a default: PipeWire by a property, and PulseAudio by the kind of device. */
    private static final Comparator<ServerDevice> LIKELIEST_FIRST = Comparator.comparing(
                    (ServerDevice device) -> device.endpoint().isMonitor())
            .thenComparing(device -> device.card() == Request.UNSET)
            .thenComparing(Comparator.comparingInt(Outlook::priority).reversed())
            .thenComparing(device -> !isPluggedIn(device));

    static Outlook of(Connection connection, Modules virtual) throws IOException {
        String defaultName = SoundServer.defaultName(connection, virtual.direction());
        List<ServerDevice> all = ServerDevice.list(connection, virtual.direction());
        Set<String> looping = behind(virtual.name(), all, ListedStream.list(connection, virtual.direction()));
        return new Outlook(
                all.stream()
                        .filter(device -> !looping.contains(device.name()) && !device.isDummy())
                        .filter(device -> !device.name().startsWith(LoopbackFeed.SINK))
                        .sorted(LIKELIEST_FIRST)
                        .toList(),
                defaultName);
    }

    Optional<ServerDevice> first(Predicate<ServerDevice> test) {
        return devices.stream().filter(test).findFirst();
    }

    Optional<ServerDevice> withId(String id) {
        return first(device -> device.endpoint().id().equals(id));
    }

    /** Returns a name, and those of all filters that work on that device, however indirectly. */
    private static Set<String> behind(String name, List<ServerDevice> devices, List<ListedStream> streams) {
        Set<String> names = new HashSet<>(Set.of(name));
        Set<String> groups = new HashSet<>();
        for (int known = -1; known < names.size() + groups.size(); ) {
            known = names.size() + groups.size();
            for (ServerDevice device : devices) {
                if (device.masters().stream().anyMatch(names::contains)
                        || groups.contains(device.properties().get(ServerDevice.LINK_GROUP))) {
                    names.add(device.name());
                }
                streams.stream()
                        .filter(stream -> stream.device() == device.index() && names.contains(device.name()))
                        .map(ListedStream::linkGroup)
                        .filter(group -> !group.isEmpty())
                        .forEach(groups::add);
            }
        }
        return names;
    }

    private static int priority(ServerDevice device) {
        String text = device.properties().getOrDefault("priority.session", "");
        return text.matches("-?\\d{1,9}") ? Integer.parseInt(text) : 0;
    }

    private static boolean isPluggedIn(ServerDevice device) {
        return device.endpoint().headsetJack()
                || Set.of("usb", "bluetooth").contains(device.properties().getOrDefault("device.bus", ""));
    }
}
