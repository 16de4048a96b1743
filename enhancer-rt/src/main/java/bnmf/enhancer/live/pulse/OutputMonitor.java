package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.Monitor;
import bnmf.enhancer.live.device.SoundSystem.Opened;
import bnmf.enhancer.live.pulse.News.Subject;
import java.io.IOException;
import java.util.Optional;

/** Listens to the output that really plays, whichever that is at the time. {@link Loudspeakers} tells. */
public final class OutputMonitor implements Monitor {
    private final SoundServer server;
    private final boolean hopByHop;

    /** The environment's own default holds until the server's changes, as it does for a stream that is playing. */
    private String preferred;

    private String lastDefault = "";
    private String present = "";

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
        return choose(SoundServer.defaultName(connection, Direction.OUTPUT), Loudspeakers.of(connection));
    }

    private synchronized Optional<ServerDevice> choose(String serversDefault, Loudspeakers loudspeakers) {
        if (!lastDefault.isEmpty() && !serversDefault.equals(lastDefault)) {
            preferred = "";
            present = serversDefault.equals(VirtualSpeaker.SINK) ? present : "";
        }
        lastDefault = serversDefault;
        Optional<ServerDevice> chosen =
                loudspeakers.choose(loudspeakers.has(preferred) ? preferred : serversDefault, present);
        present = chosen.map(ServerDevice::name).orElse("");
        return chosen;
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
            return news.subject() != Subject.SOURCE;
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
