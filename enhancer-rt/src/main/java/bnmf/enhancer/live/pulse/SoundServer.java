package bnmf.enhancer.live.pulse;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.fault.Text;
import bnmf.enhancer.live.device.AudioStream;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Endpoint;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.SoundSystem;
import bnmf.enhancer.live.device.Speaker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.slf4j.LoggerFactory;

/**
 * The desktop's sound server, PulseAudio or PipeWire, spoken to directly. Java Sound sees a server only as ALSA's one
 * default device: it cannot list or choose the server's devices, keep a stream from being moved, or ask for short ticks.
 */
public final class SoundServer implements SoundSystem {
    /** A higher rate adds nothing to speech but work. */
    static final int FULL_BAND_RATE = 48_000;

    static final String UNUSABLE = "the sound server cannot be used";

    /** Shorter ticks cost the server more wake-ups than they save delay, unless delay is all that counts. */
    private static final double SHORTEST_TICK_MILLIS = 4;

    private static final double ROOM_MILLIS = 320;
    private static final String NONE = "no PulseAudio or PipeWire server answers";
    private static final Set<String> VIRTUAL = Set.of(VirtualMicrophone.SOURCE, VirtualSpeaker.SINK);

    private final Address address;
    private final Set<String> warnedOf = new HashSet<>();

    @FunctionalInterface
    private interface Opening<T extends ServerStream> {
        T open(Connection connection, ServerDevice device) throws IOException;
    }

    /** Finds the server by these environment variables and by client.conf, whenever it is needed. */
    public SoundServer(Map<String, String> environment) {
        this(new Address(environment, Path.of("/")));
    }

    SoundServer(Address address) {
        this.address = address;
    }

    /** Returns no device if no server runs. */
    @Override
    public List<Endpoint> endpoints(Direction direction) {
        return devices(direction).stream().map(ServerDevice::endpoint).toList();
    }

    @Override
    public String preferred(Direction direction) {
        return address.preferred(direction);
    }

    @Override
    public Opened<Microphone> openMicrophone(Endpoint input, DeviceChoice choice, double hopMillis) {
        return described(openMicrophone(input, choice, hopMillis, Terms.BOUND));
    }

    @Override
    public Opened<Speaker> openSpeaker(Endpoint output, int sampleRate, double hopMillis, double jitterBufferMillis) {
        return described(openSpeaker(output, sampleRate, hopMillis, jitterBufferMillis, Terms.BOUND));
    }

    ServerMicrophone openMicrophone(Endpoint input, DeviceChoice choice, double hopMillis, Terms terms) {
        try {
            return open(input.detail(), Direction.INPUT, (connection, source) -> {
                if (choice.inputChannel() > source.positions().length) {
                    throw new IOException("it has no channel " + choice.inputChannel());
                }
                int ownRate = Math.max(Enhancer.MIN_SAMPLE_RATE, Math.min(FULL_BAND_RATE, source.sampleRate()));
                int rate = choice.sampleRate() == 0 ? ownRate : choice.sampleRate();
                return new ServerMicrophone(
                        connection, source, rate, choice, tick(hopMillis, choice.hopByHop(), rate), terms);
            });
        } catch (IOException e) {
            throw failure("the input device '" + input.name() + "' cannot be opened", e);
        }
    }

    ServerSpeaker openSpeaker(
            Endpoint output, int sampleRate, double hopMillis, double jitterBufferMillis, Terms terms) {
        try {
            return play(output.detail(), terms, sampleRate, hopMillis, jitterBufferMillis);
        } catch (IOException e) {
            throw failure("the output device '" + output.name() + "' cannot be opened", e);
        }
    }

    /** Opens a stream to the sink that the server knows by this name. */
    ServerSpeaker play(String name, Terms terms, int sampleRate, double hopMillis, double jitterBufferMillis)
            throws IOException {
        int tick = tick(hopMillis, false, sampleRate);
        int room = (int) ((jitterBufferMillis + ROOM_MILLIS) * sampleRate / 1000);
        return open(
                name,
                Direction.OUTPUT,
                (connection, sink) -> new ServerSpeaker(connection, sink, terms, sampleRate, tick, room));
    }

    /** Opens a stream, in mono, from the source that the server knows by this name. */
    ServerMicrophone record(String name, int sampleRate, double hopMillis, boolean hopByHop) throws IOException {
        int tick = tick(hopMillis, hopByHop, sampleRate);
        return open(
                name,
                Direction.INPUT,
                (connection, source) -> new ServerMicrophone(
                        connection,
                        source,
                        sampleRate,
                        new DeviceChoice("", "", 0, 0, false, source.positions().length == 2, false),
                        tick,
                        Terms.PROMPT));
    }

    /** Connects for a command that cannot do without a server. */
    Connection connectFor(String command) throws IOException {
        Connection connection = Connection.open(address, Map.of());
        if (connection == null) {
            String elsewhere = System.getProperty("os.name").equals("Linux")
                    ? ""
                    : "; on this system, use 'live' with a virtual cable";
            throw new DeviceError(NONE + ", and '" + command + "' needs one" + elsewhere);
        }
        return connection;
    }

    /** Connects to a server that must be there. */
    Connection connect() throws IOException {
        return connect(Map.of());
    }

    /** The same, as a client with some more properties. */
    Connection connect(Map<String, String> properties) throws IOException {
        Connection connection = Connection.open(address, properties);
        if (connection == null) {
            throw new IOException(NONE);
        }
        return connection;
    }

    static <T extends AudioStream> Opened<T> described(T stream) {
        return new Opened<>(stream, Text.format("%d Hz, through the sound server", stream.sampleRate()));
    }

    static boolean isPipeWire(Connection connection) throws IOException {
        return connection.call(new Request(Command.GET_SERVER_INFO)).text().contains("PipeWire");
    }

    /** Returns the name of the server's own default device. */
    static String defaultName(Connection connection, Direction direction) throws IOException {
        Packet server = connection.call(new Request(Command.GET_SERVER_INFO));
        server.skip(direction == Direction.INPUT ? 6 : 5); // Four names, a format, and the default sink.
        return server.text();
    }

    static DeviceError failure(String what, IOException cause) {
        return new DeviceError(what + ": " + Objects.requireNonNullElse(cause.getMessage(), "the server has hung up"));
    }

    /** Monitors come last, unless one is the default. The virtual microphone's feed is for nobody to choose. */
    private List<ServerDevice> devices(Direction direction) {
        try (Connection connection = Connection.open(address, Map.of())) {
            if (connection == null) {
                return List.of();
            }
            String first = preferred(direction).isEmpty() ? defaultName(connection, direction) : preferred(direction);
            return ServerDevice.list(connection, direction).stream()
                    .filter(device -> !device.name().startsWith(LoopbackFeed.SINK))
                    .sorted(Comparator.comparing(
                                    (ServerDevice device) -> !device.name().equals(first))
                            .thenComparing(device -> device.endpoint().isMonitor()))
                    .toList();
        } catch (IOException e) {
            throw failure(UNUSABLE, e);
        }
    }

    private <T extends ServerStream> T open(String name, Direction direction, Opening<T> opening) throws IOException {
        Connection connection = connect();
        try {
            ServerDevice device =
                    ServerDevice.named(connection, direction, name).orElseThrow(() -> new IOException("it is gone"));
            T stream = opening.open(connection, device);
            stream.keep(new Watch(connect(), new StreamGuard(stream, direction)));
            if (VIRTUAL.contains(name) && warnedOf.add(name)) {
                LoggerFactory.getLogger(SoundServer.class)
                        .warn(
                                "the {} '{}' belongs to another enhancer, so the sound is enhanced twice; choose another with --{}",
                                direction,
                                device.endpoint().name(),
                                direction);
            }
            return stream;
        } catch (IOException e) {
            connection.close();
            throw e;
        }
    }

    private static int tick(double hopMillis, boolean hopByHop, int sampleRate) {
        return (int) (Math.max(hopByHop ? 0 : SHORTEST_TICK_MILLIS, hopMillis / 2) * sampleRate / 1000);
    }
}
