package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.live.pulse.News.Subject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * PipeWire's feed: a loopback from a sink to the microphone. The sink has a media type of its own. WirePlumber links only
 * nodes of one type, so no other program's stream reaches it, even by name or as the default, and the stream that feeds it
 * reaches no loudspeaker. PipeWire's pipe source would be simpler, but later versions give it a buffer of 170 ms.
 */
final class LoopbackFeed implements Feed {
    static final String SINK = "enhancer_feed";

    private static final String MEDIA_TYPE = "Enhancer";
    private static final Terms TERMS = Terms.PROMPT.with(
            Map.of("media.type", MEDIA_TYPE, "media.class", "Stream/Output/Audio", "state.restore-props", "false"));

    private final SoundServer server;
    private @Nullable Watch watch;

    LoopbackFeed(SoundServer server) {
        this.server = server;
    }

    @Override
    public void make(Connection connection, int sampleRate) throws IOException {
        Modules.load(
                connection,
                "module-loopback",
                "channels=1 channel_map=mono"
                        + " source_output_properties=\"media.class=Audio/Sink media.type=" + MEDIA_TYPE
                        + " priority.session=-100 " + naming(SINK, "Enhancer-feed") + "\""
                        + " sink_input_properties=\"media.class=Audio/Source "
                        + naming(VirtualMicrophone.SOURCE, "Enhancer") + "\"");
        Modules.await(connection, Direction.OUTPUT, SINK);
    }

    @Override
    public void start(ServerDevice microphone) throws IOException {
        watch = new Watch(server.connect(), new DummyKeeper());
    }

    @Override
    public Speaker open(ServerDevice microphone, int sampleRate, double hopMillis, double jitterBufferMillis)
            throws IOException {
        return server.play(SINK, TERMS, sampleRate, hopMillis, jitterBufferMillis);
    }

    @Override
    public void close() {
        if (watch != null) {
            watch.close();
        }
    }

    private static String naming(String name, String description) {
        return "node.name=" + name + " node.description=" + description + " " + Modules.MARK;
    }

    /**
     * With no output left, PipeWire makes a dummy, so that players go on. It counts the feed as an output, so here that
     * is done in its place. The dummy ranks above the feed, and below the microphone, or its monitor would become the
     * default input.
     */
    private static final class DummyKeeper implements Watch.Listener {
        @Override
        public boolean minds(News news) {
            return news.subject() == Subject.SINK;
        }

        @Override
        public boolean look(Connection connection) throws IOException {
            List<ServerDevice> sinks = ServerDevice.list(connection, Direction.OUTPUT);
            boolean fed = sinks.removeIf(sink -> sink.name().equals(SINK));
            if (fed && sinks.isEmpty()) {
                Modules.load(
                        connection,
                        "module-null-sink",
                        "sink_name=" + ServerDevice.DUMMY
                                + " sink_properties=\"device.description='Dummy Output' priority.session=-50 "
                                + Modules.MARK + "\"");
                Modules.await(connection, Direction.OUTPUT, ServerDevice.DUMMY);
            } else if (!sinks.stream().allMatch(ServerDevice::isDummy)) {
                sinks.removeIf(sink -> !sink.isDummy() || !Modules.isMarked(sink));
                Modules.unload(connection, sinks);
            }
            return true;
        }
    }
}
