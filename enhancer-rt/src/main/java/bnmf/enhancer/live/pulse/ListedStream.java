package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.Direction;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Any program's stream, as the server describes it.
 *
 * @param device the number of the source that it records or the sink that it plays on, or {@link Request#UNSET}
 * @param paused whether it takes or gives no sound at present
 * @param properties whatever else its maker says of it
 */
record ListedStream(int device, boolean paused, Map<String, String> properties) {
    /** Returns those that record, for the direction of inputs, or else those that play. */
    static List<ListedStream> list(Connection connection, Direction direction) throws IOException {
        boolean plays = direction == Direction.OUTPUT;
        Packet reply = connection.call(
                new Request(plays ? Command.GET_SINK_INPUT_INFO_LIST : Command.GET_SOURCE_OUTPUT_INFO_LIST));
        List<ListedStream> streams = new ArrayList<>();
        while (reply.rest().hasRemaining()) {
            reply.skip(4); // Its number, name, module and client.
            int device = reply.number();
            reply.skip(
                    plays ? 8 : 6); // Format, channels, two latencies, resampler, driver; a player's volume and mute.
            Map<String, String> properties = reply.properties();
            streams.add(new ListedStream(device, reply.flag(), properties));
        }
        return streams;
    }

    /** Returns the process of its program, which is empty if that does not tell. */
    String process() {
        return properties.getOrDefault(Connection.PROCESS_PROPERTY, "");
    }

    /** Returns the filter that it is one end of, which is empty for an ordinary stream. */
    String linkGroup() {
        return properties.getOrDefault(ServerDevice.LINK_GROUP, "");
    }
}
