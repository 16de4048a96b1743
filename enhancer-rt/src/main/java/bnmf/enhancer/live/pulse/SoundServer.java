package bnmf.enhancer.live.pulse;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.fault.Text;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Endpoint;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.SoundSystem;
import bnmf.enhancer.live.device.Speaker;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The desktop's sound server, PulseAudio or PipeWire, spoken to directly. Java Sound sees a server only as ALSA's one
 * default device: it cannot list or choose the server's devices, keep a stream from being moved, or ask for short steps.
 */
public final class SoundServer implements SoundSystem {
    /** A higher rate adds nothing to speech but work. */
    private static final int FULL_BAND_RATE = 48_000;

    /** Shorter steps cost the server more wake-ups than they save delay, unless delay is all that counts. */
    private static final double SHORTEST_STEP_MILLIS = 4;

    private static final double ROOM_MILLIS = 320;

    private final Map<String, String> environment;
    private final Address address;

    @FunctionalInterface
    private interface Opening<T extends ServerStream> {
        T open(Connection connection, ServerDevice device) throws IOException;
    }

    /** Finds the server by these environment variables, whenever it is needed. */
    public SoundServer(Map<String, String> environment) {
        this.environment = environment;
        address = Address.of(environment);
    }

    /** Returns no device if no server runs. Monitors come last, unless one is the default. */
    @Override
    public List<Endpoint> endpoints(Direction direction) {
        try (Connection connection = Connection.open(address)) {
            if (connection == null) {
                return List.of();
            }
            Packet server = connection.call(new Request(Command.GET_SERVER_INFO));
            server.skip(direction == Direction.INPUT ? 6 : 5); // Four names, a format, and the default sink.
            String first = preferred(direction).isEmpty() ? server.text() : preferred(direction);
            return ServerDevice.list(connection, direction).stream()
                    .map(ServerDevice::endpoint)
                    .sorted(Comparator.comparing(
                                    (Endpoint device) -> !device.id().equals(first))
                            .thenComparing(Endpoint::isMonitor))
                    .toList();
        } catch (IOException e) {
            throw failure("the sound server cannot be used", e);
        }
    }

    @Override
    public String preferred(Direction direction) {
        String name = environment.getOrDefault(direction == Direction.INPUT ? "PULSE_SOURCE" : "PULSE_SINK", "");
        return name.startsWith("@DEFAULT_") ? "" : name;
    }

    @Override
    public Opened<Microphone> openMicrophone(Endpoint input, DeviceChoice choice, double hopMillis) {
        ServerMicrophone microphone = open(input, Direction.INPUT, (connection, source) -> {
            if (choice.inputChannel() > source.positions().length) {
                throw new IOException("it has no channel " + choice.inputChannel());
            }
            int ownRate = Math.max(Enhancer.MIN_SAMPLE_RATE, Math.min(FULL_BAND_RATE, source.sampleRate()));
            int rate = choice.sampleRate() == 0 ? ownRate : choice.sampleRate();
            return new ServerMicrophone(connection, source, rate, choice, step(hopMillis, choice.hopByHop(), rate));
        });
        return new Opened<>(microphone, describe(microphone));
    }

    @Override
    public Opened<Speaker> openSpeaker(Endpoint output, int sampleRate, double hopMillis, double cushionMillis) {
        int room = (int) ((cushionMillis + ROOM_MILLIS) * sampleRate / 1000);
        ServerSpeaker speaker = open(
                output,
                Direction.OUTPUT,
                (connection, sink) ->
                        new ServerSpeaker(connection, sink, sampleRate, step(hopMillis, false, sampleRate), room));
        return new Opened<>(speaker, describe(speaker));
    }

    /** Connects to a server that must be there. */
    Connection connect() throws IOException {
        Connection connection = Connection.open(address);
        if (connection == null) {
            throw new IOException("no PulseAudio or PipeWire server answers");
        }
        return connection;
    }

    static DeviceError failure(String what, IOException cause) {
        return new DeviceError(what + ": " + Objects.requireNonNullElse(cause.getMessage(), "the server has hung up"));
    }

    private <T extends ServerStream> T open(Endpoint endpoint, Direction direction, Opening<T> opening) {
        try {
            Connection connection = connect();
            try {
                ServerDevice device = ServerDevice.list(connection, direction).stream()
                        .filter(listed -> listed.id().equals(endpoint.id()))
                        .findFirst()
                        .orElseThrow(() -> new IOException("it is gone"));
                T stream = opening.open(connection, device);
                if (endpoint.headsetJack()) {
                    new JackWatch(connect(), connect()).guard(stream, endpoint.id(), direction);
                }
                return stream;
            } catch (IOException e) {
                connection.close();
                throw e;
            }
        } catch (IOException e) {
            throw failure("the " + direction + " device '" + endpoint.name() + "' cannot be opened", e);
        }
    }

    private static int step(double hopMillis, boolean hopByHop, int sampleRate) {
        return (int) (Math.max(hopByHop ? 0 : SHORTEST_STEP_MILLIS, hopMillis / 2) * sampleRate / 1000);
    }

    private static String describe(ServerStream stream) {
        return Text.format("%d Hz, through the sound server", stream.sampleRate());
    }
}
