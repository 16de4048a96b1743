package bnmf.enhancer.live.pulse;

import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Endpoint;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.SoundSystem;
import bnmf.enhancer.live.device.Speaker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The sound server with one output: a microphone that other programs can choose. That takes two of the server's modules,
 * a sink that plays nowhere and a source that repeats it. Neither is ever offered as an input here, so the program
 * cannot record itself, whatever the user makes the default.
 */
public final class VirtualMicrophone implements SoundSystem, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(VirtualMicrophone.class);
    private static final String SOURCE = "enhancer_mic";
    private static final Endpoint FEED = new Endpoint("enhancer_feed", "Enhancer", "", "", "", false);
    private static final Set<String> OWN = Set.of(SOURCE, FEED.id(), FEED.id() + ".monitor");

    /** The modules outlive a program that is killed, so they carry the number of its process. */
    private static final String OWNER = "enhancer.process";

    private static final long SELF = ProcessHandle.current().pid();
    private static final int TRIES_TO_APPEAR = 200;

    private final SoundServer server;
    private boolean used;
    private boolean closed;

    public VirtualMicrophone(SoundServer server) {
        this.server = server;
    }

    @Override
    public List<Endpoint> endpoints(Direction direction) {
        if (direction == Direction.OUTPUT) {
            return List.of(FEED);
        }
        List<Endpoint> inputs = server.endpoints(direction);
        if (inputs.isEmpty()) {
            throw new DeviceError("no PulseAudio or PipeWire server offers a microphone, and 'virtual-mic' needs one; "
                    + "on Windows and macOS, give 'live' a virtual cable as its --output");
        }
        return inputs.stream().filter(input -> !OWN.contains(input.id())).toList();
    }

    @Override
    public String preferred(Direction direction) {
        return direction == Direction.OUTPUT || OWN.contains(server.preferred(direction))
                ? ""
                : server.preferred(direction);
    }

    @Override
    public Opened<Microphone> openMicrophone(Endpoint input, DeviceChoice choice, double hopMillis) {
        return server.openMicrophone(input, choice, hopMillis);
    }

    /** Makes the microphone unless it is there. It stays while the real one is away, so that a call keeps it. */
    @Override
    public synchronized Opened<Speaker> openSpeaker(
            Endpoint output, int sampleRate, double hopMillis, double cushionMillis) {
        try (Connection connection = server.connect()) {
            List<ServerDevice> parts = parts(connection);
            if (!closed && (parts.size() < 2 || !parts.stream().allMatch(part -> ownerOf(part) == SELF))) {
                if (!parts.stream().allMatch(VirtualMicrophone::mayRemove)) {
                    throw new IOException("it exists already; stop the other enhancer");
                }
                used = true;
                remove(connection, parts);
                create(connection, sampleRate);
            }
        } catch (IOException e) {
            throw SoundServer.failure("the virtual microphone cannot be made", e);
        }
        return server.openSpeaker(FEED, sampleRate, hopMillis, cushionMillis);
    }

    /** Removes the microphone. */
    @Override
    public synchronized void close() {
        closed = true;
        if (used) {
            try (Connection connection = server.connect()) {
                remove(connection, parts(connection));
            } catch (IOException e) {
                LOG.warn("the virtual microphone was not removed: {}", e.getMessage());
            }
        }
    }

    private static void create(Connection connection, int sampleRate) throws IOException {
        String mono = " channels=1 channel_map=mono";
        load(
                connection,
                "module-null-sink",
                "sink_name=" + FEED.id() + mono + " format=float32le rate=" + sampleRate + " norewinds=1"
                        + " sink_properties=" + properties("Enhancer-feed"),
                1);
        load(
                connection,
                "module-remap-source",
                "source_name=" + SOURCE + mono + " master=" + FEED.id() + ".monitor master_channel_map=mono"
                        + " source_properties=" + properties(FEED.name()),
                2);
        LOG.info("choose the microphone '{}' in your call; Ctrl-C removes it", FEED.name());
    }

    private static String properties(String description) {
        return "\"device.description=" + description + " " + OWNER + "=" + SELF + "\"";
    }

    /** PipeWire may answer before the module's device is listed. */
    private static void load(Connection connection, String module, String arguments, int partsThen) throws IOException {
        connection.call(new Request(Command.LOAD_MODULE).text(module).text(arguments));
        for (int tries = 0; parts(connection).size() < partsThen && tries < TRIES_TO_APPEAR; tries++) {
            Clock.SYSTEM.sleep(10_000_000);
        }
    }

    private static void remove(Connection connection, List<ServerDevice> parts) throws IOException {
        for (ServerDevice part : parts) {
            if (mayRemove(part)) {
                connection.call(new Request(Command.UNLOAD_MODULE).number(part.module()));
            }
        }
    }

    /** Returns those of the source and the sink that exist, in that order. */
    private static List<ServerDevice> parts(Connection connection) throws IOException {
        List<ServerDevice> parts = new ArrayList<>(ServerDevice.list(connection, Direction.INPUT));
        parts.removeIf(source -> !source.id().equals(SOURCE));
        ServerDevice.list(connection, Direction.OUTPUT).stream()
                .filter(sink -> sink.id().equals(FEED.id()))
                .forEach(parts::add);
        return parts;
    }

    private static boolean mayRemove(ServerDevice part) {
        long owner = ownerOf(part);
        return owner == SELF || (owner > 0 && ProcessHandle.of(owner).isEmpty());
    }

    private static long ownerOf(ServerDevice part) {
        String owner = part.properties().getOrDefault(OWNER, "");
        return owner.matches("\\d{1,18}") ? Long.parseLong(owner) : 0;
    }
}
