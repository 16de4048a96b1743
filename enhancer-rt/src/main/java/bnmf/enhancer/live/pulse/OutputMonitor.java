package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.Monitor;
import bnmf.enhancer.live.device.SoundSystem.Opened;
import bnmf.enhancer.live.pulse.News.Subject;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * Listens to the output that programs play on: the server's default, whichever that is at the time. The virtual speaker
 * makes no sound, and changes what it is given, so in its place the output behind it is taken.
 */
public final class OutputMonitor implements Monitor {
    private final SoundServer server;
    private final boolean hopByHop;

    /** The environment's own default holds until the server's changes, as it does for a stream that is playing. */
    private String preferred;

    private String firstDefault = "";

    /** Creates a monitor that is read in the same ticks as the microphone of a choice. */
    public OutputMonitor(SoundServer server, DeviceChoice choice) {
        this.server = server;
        hopByHop = choice.hopByHop();
        preferred = server.preferred(Direction.OUTPUT);
    }

    @Override
    public Opened<Microphone> open(int sampleRate, double hopMillis) {
        try {
            return follow(server.connect(), sampleRate, hopMillis);
        } catch (IOException e) {
            throw SoundServer.failure("the output cannot be listened to", e);
        }
    }

    private Opened<Microphone> follow(Connection connection, int sampleRate, double hopMillis) throws IOException {
        try {
            ServerDevice sink = loudspeaker(connection).orElseThrow(() -> new IOException("there is none"));
            ServerDevice source = ServerDevice.list(connection, Direction.INPUT).stream()
                    .filter(device ->
                            device.endpoint().monitored().equals(sink.endpoint().id()))
                    .findFirst()
                    .orElseThrow(() -> new IOException("'" + sink.endpoint().name() + "' has no monitor"));
            ServerMicrophone stream = server.record(source.name(), sampleRate, hopMillis, hopByHop);
            stream.keep(new Watch(connection, new Follower(stream, sink)));
            return new Opened<>(stream, sink.endpoint().name());
        } catch (IOException e) {
            connection.close();
            throw e;
        }
    }

    private Optional<ServerDevice> loudspeaker(Connection connection) throws IOException {
        String serversDefault = SoundServer.defaultName(connection, Direction.OUTPUT);
        List<ServerDevice> sinks = ServerDevice.list(connection, Direction.OUTPUT);
        String name = chosen(serversDefault, sinks);
        if (name.equals(VirtualSpeaker.SINK)) {
            int behind = VirtualSpeaker.outputIndex(connection);
            return sinks.stream().filter(sink -> sink.index() == behind).findFirst();
        }
        return sinks.stream()
                .filter(sink -> sink.name().equals(name) && !name.equals(LoopbackFeed.SINK))
                .findFirst();
    }

    private synchronized String chosen(String serversDefault, List<ServerDevice> sinks) {
        firstDefault = firstDefault.isEmpty() ? serversDefault : firstDefault;
        preferred = serversDefault.equals(firstDefault) ? preferred : "";
        return sinks.stream().anyMatch(sink -> sink.name().equals(preferred)) ? preferred : serversDefault;
    }

    /** Ends a stream once its output is no longer the one. */
    private final class Follower implements Watch.Listener {
        private final ServerStream stream;
        private final ServerDevice sink;

        Follower(ServerStream stream, ServerDevice sink) {
            this.stream = stream;
            this.sink = sink;
        }

        @Override
        public boolean minds(News news) {
            return news.subject() != Subject.SOURCE && news.subject() != Subject.RECORD_STREAM;
        }

        @Override
        public boolean look(Connection connection) throws IOException {
            return loudspeaker(connection)
                    .filter(now -> now.index() == sink.index())
                    .isPresent();
        }

        @Override
        public void end() {
            stream.close();
        }
    }
}
