package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Endpoint;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A source or a sink, as the server describes it.
 *
 * @param endpoint as the rest of the program sees it
 * @param sampleRate in hertz
 * @param positions the loudspeaker position of each channel
 * @param module the number of the module that made it
 * @param properties whatever else its maker says of it
 */
@SuppressWarnings("ArrayRecordComponent")
record ServerDevice(Endpoint endpoint, int sampleRate, byte[] positions, int module, Map<String, String> properties) {
    static List<ServerDevice> list(Connection connection, Direction direction) throws IOException {
        Packet reply = connection.call(
                new Request(direction == Direction.INPUT ? Command.GET_SOURCE_INFO_LIST : Command.GET_SINK_INFO_LIST));
        List<ServerDevice> devices = new ArrayList<>();
        while (reply.rest().hasRemaining()) {
            devices.add(read(reply, direction));
        }
        return devices;
    }

    private static ServerDevice read(Packet reply, Direction direction) throws IOException {
        reply.skip(1); // Its number.
        String id = reply.text();
        String name = reply.text();
        int sampleRate = reply.sampleRate();
        byte[] positions = reply.positions();
        int module = reply.number();
        reply.skip(3); // Volume, mute, and the number of what follows.
        String monitorOrMonitored = reply.text();
        reply.skip(3); // Latency, driver, flags.
        Map<String, String> properties = reply.properties();
        reply.skip(4); // Latency asked for, base volume, state, volume steps.
        int card = reply.number();
        reply.skip(3 * reply.number()); // Each port's name, description and priority.
        String port = reply.text().toLowerCase(Locale.ROOT);

        String monitored = direction == Direction.INPUT ? monitorOrMonitored : "";
        boolean usb = "usb".equals(properties.get("device.bus")) && card != Request.UNSET && monitored.isEmpty();
        boolean jack = port.contains("headphone") || port.contains("headset");
        Endpoint endpoint =
                new Endpoint(id, name.isEmpty() ? id : name, id, usb ? "card " + card : "", monitored, jack);
        return new ServerDevice(endpoint, sampleRate, positions, module, properties);
    }

    String id() {
        return endpoint.id();
    }
}
