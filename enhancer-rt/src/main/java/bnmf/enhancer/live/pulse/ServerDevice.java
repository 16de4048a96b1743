package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Endpoint;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A source or a sink, as the server describes it.
 *
 * @param index its number, which is new each time that it appears
 * @param name what the server calls it
 * @param endpoint as the rest of the program sees it
 * @param sampleRate in hertz
 * @param positions the loudspeaker position of each channel
 * @param module the number of the module that made it
 * @param card the number of its card, or {@link Request#UNSET}
 * @param muted whether it is muted in the server
 * @param running whether sound passes between it and something else
 * @param properties whatever else its maker says of it
 */
@SuppressWarnings("ArrayRecordComponent")
record ServerDevice(
        int index,
        String name,
        Endpoint endpoint,
        int sampleRate,
        byte[] positions,
        int module,
        int card,
        boolean muted,
        boolean running,
        Map<String, String> properties) {
    /** The sink that a server makes when it has no other. */
    static final String DUMMY = "auto_null";

    /** A device and a stream that have the same value of this are the two ends of one filter. */
    static final String LINK_GROUP = "node.link-group";

    private static final int RUNNING = 0;

    /** What follows a Bluetooth device's address tells its profile, which changes as calls begin and end. */
    private static final Pattern PROFILE =
            Pattern.compile("^(bluez_[a-z]+\\.\\p{XDigit}{2}(?:[_:]\\p{XDigit}{2}){5}).*?(\\.monitor)?$");

    static List<ServerDevice> list(Connection connection, Direction direction) throws IOException {
        Packet reply = connection.call(
                new Request(direction == Direction.INPUT ? Command.GET_SOURCE_INFO_LIST : Command.GET_SINK_INFO_LIST));
        List<ServerDevice> devices = new ArrayList<>();
        while (reply.rest().hasRemaining()) {
            devices.add(read(reply, direction));
        }
        return devices;
    }

    static Optional<ServerDevice> named(Connection connection, Direction direction, String name) throws IOException {
        return list(connection, direction).stream()
                .filter(device -> device.name().equals(name))
                .findFirst();
    }

    private static ServerDevice read(Packet reply, Direction direction) throws IOException {
        int index = reply.number();
        String name = reply.text();
        String description = reply.text();
        int sampleRate = reply.sampleRate();
        byte[] positions = reply.positions();
        int module = reply.number();
        reply.skip(1); // Volume.
        boolean muted = reply.flag();
        reply.skip(1); // The number of what follows.
        String monitorOrMonitored = reply.text();
        reply.skip(3); // Latency, driver, flags.
        Map<String, String> properties = reply.properties();
        reply.skip(2); // Latency asked for, base volume.
        boolean running = reply.number() == RUNNING;
        reply.skip(1); // Volume steps.
        int card = reply.number();
        reply.skip(3 * reply.number()); // Each port's name, description and priority.
        String port = reply.text().toLowerCase(Locale.ROOT);

        String monitored = direction == Direction.INPUT ? withoutProfile(monitorOrMonitored) : "";
        String bus = properties.getOrDefault("device.bus", "");
        boolean usb = bus.equals("usb") && card != Request.UNSET && monitored.isEmpty();
        // A Bluetooth device has no sockets. Its ports come and go with its profile.
        boolean bluetooth = bus.equals("bluetooth") || name.startsWith("bluez_");
        boolean jack = !bluetooth && (port.contains("headphone") || port.contains("headset"));
        Endpoint endpoint = new Endpoint(
                withoutProfile(name),
                description.isEmpty() ? name : description,
                name,
                usb ? "card " + card : "",
                monitored,
                jack);
        return new ServerDevice(index, name, endpoint, sampleRate, positions, module, card, muted, running, properties);
    }

    private static String withoutProfile(String name) {
        return PROFILE.matcher(name).replaceFirst("$1$2");
    }

    /** Says whether it is the dummy sink, or its monitor. */
    boolean isDummy() {
        return name.equals(DUMMY) || endpoint.monitored().equals(DUMMY);
    }

    /** Returns the names of the devices that a filter works on. */
    List<String> masters() {
        String named = properties.getOrDefault("device.master_device", properties.getOrDefault("combine.slaves", ""));
        return named.isEmpty() ? List.of() : List.of(named.split(","));
    }

    /** Says whether it is the device that it was, and its sound still goes the same way. */
    boolean isStill(ServerDevice before) {
        boolean unplugged = before.endpoint.headsetJack() && !endpoint.headsetJack();
        return index == before.index
                && name.equals(before.name)
                && !unplugged
                && masters().equals(before.masters());
    }
}
