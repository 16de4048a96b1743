package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Endpoint;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.SoundSystem;
import bnmf.enhancer.live.device.Speaker;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slf4j.LoggerFactory;

/**
 * The sound server with one input: an output that other programs can choose, which is a sink that plays nowhere. Neither
 * it nor a filter that plays into it is offered as an output here, so the program cannot feed itself.
 */
public final class VirtualSpeaker implements SoundSystem, AutoCloseable {
    static final String SINK = "enhancer_speaker";

    private static final String MONITOR = SINK + ".monitor";
    private static final Endpoint INPUT = new Endpoint(MONITOR, "Enhancer", MONITOR, "", SINK, false);

    /** It tells WirePlumber that the sink and the stream are two ends of one filter, so that it links no loop. */
    private static final String LINK_GROUP = "node.link-group";

    private final SoundServer server;
    private final Modules modules;

    public VirtualSpeaker(SoundServer server) {
        this.server = server;
        modules = new Modules(server, "the virtual speaker", Set.of(SINK));
    }

    @Override
    public List<Endpoint> endpoints(Direction direction) {
        if (direction == Direction.INPUT) {
            return List.of(INPUT);
        }
        List<ServerDevice> sinks = server.devicesFor("virtual-speaker", direction);
        Set<String> upstream = new HashSet<>(Set.of(SINK));
        for (int round = 0; round < sinks.size(); round++) {
            for (ServerDevice sink : sinks) {
                if (sink.masters().stream().anyMatch(upstream::contains)) {
                    upstream.add(sink.name());
                }
            }
        }
        return sinks.stream()
                .filter(sink -> !upstream.contains(sink.name()) && !sink.isDummy())
                .map(ServerDevice::endpoint)
                .toList();
    }

    @Override
    public String preferred(Direction direction) {
        String name = direction == Direction.OUTPUT ? server.preferred(direction) : "";
        return name.equals(SINK) ? "" : name;
    }

    /** Makes the output unless it is there. It stays while the real one is away, so that a call keeps it. */
    @Override
    public Opened<Microphone> openMicrophone(Endpoint input, DeviceChoice choice, double hopMillis) {
        try {
            modules.provide(Direction.OUTPUT, SINK, connection -> make(connection, choice));
        } catch (IOException e) {
            throw SoundServer.failure("the virtual speaker cannot be made", e);
        }
        return server.openMicrophone(input, choice, hopMillis);
    }

    @Override
    public Opened<Speaker> openSpeaker(Endpoint output, int sampleRate, double hopMillis, double jitterBufferMillis) {
        return server.openSpeaker(output, Map.of(LINK_GROUP, SINK), sampleRate, hopMillis, jitterBufferMillis);
    }

    /** Removes the output. */
    @Override
    public void close() {
        modules.close();
    }

    /** Returns the number of the sink on which a virtual speaker plays, or {@link Request#UNSET}. */
    static int outputIndex(Connection connection) throws IOException {
        Packet streams = connection.call(new Request(Command.GET_SINK_INPUT_INFO_LIST));
        while (streams.rest().hasRemaining()) {
            streams.skip(4); // Its number, name, module and client.
            int sink = streams.number();
            streams.skip(1); // Format.
            streams.positions();
            streams.skip(6); // Volume, two latencies, resampler, driver, mute.
            if (SINK.equals(streams.properties().get(LINK_GROUP))) {
                return sink;
            }
        }
        return Request.UNSET;
    }

    /** PulseAudio's idle null sink would sleep for 2 s at a time. PipeWire refuses the argument that stops that. */
    private static void make(Connection connection, DeviceChoice choice) throws IOException {
        Modules.load(
                connection,
                "module-null-sink",
                "sink_name=" + SINK + " format=float32le channels=2 channel_map=front-left,front-right"
                        + " rate=" + (choice.sampleRate() == 0 ? SoundServer.FULL_BAND_RATE : choice.sampleRate())
                        + (SoundServer.isPipeWire(connection) ? "" : " norewinds=1")
                        + " sink_properties=\"device.description=" + INPUT.name() + " " + LINK_GROUP + "=" + SINK + " "
                        + Modules.MARK + "\"");
        LoggerFactory.getLogger(VirtualSpeaker.class)
                .info("choose the output '{}' in your call or player; it goes when this program ends", INPUT.name());
    }
}
