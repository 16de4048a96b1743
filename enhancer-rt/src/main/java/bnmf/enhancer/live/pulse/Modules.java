package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Direction;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The server's modules behind one virtual device.
 *
 * <p>They outlive a program that is killed, so their devices carry the number of its process. Whether that still lives is
 * asked of the server, to which it stays connected. The list of processes would mislead: it holds the dead until they are
 * reaped, and their numbers are used again.
 */
final class Modules implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Modules.class);
    private static final String OWNER = "enhancer.process";

    /** The property that each device must be given. */
    static final String MARK = OWNER + "=" + Connection.PROCESS;

    private static final int TRIES_TO_APPEAR = 200;

    private final SoundServer server;
    private final String what;
    private final Set<String> names;
    private @Nullable Connection presence;
    private boolean closed;

    /** Loads what a virtual device needs. */
    @FunctionalInterface
    interface Maker {
        void make(Connection connection) throws IOException;
    }

    /** Looks after the sources and sinks with these names, which together are what a person calls {@code what}. */
    Modules(SoundServer server, String what, Set<String> names) {
        this.server = server;
        this.what = what;
        this.names = names;
    }

    /** Returns this process's device of a name. Unless that is there, it clears away what is left and makes all anew. */
    synchronized ServerDevice provide(Direction direction, String name, Maker maker) throws IOException {
        if (closed) {
            throw new IOException("the program is ending");
        }
        try (Connection connection = server.connect()) {
            Optional<ServerDevice> device = own(connection, direction, name);
            if (device.isPresent()) {
                return device.get();
            }
            Set<String> others = otherEnhancers(connection);
            List<ServerDevice> leftovers = parts(connection);
            if (leftovers.stream().map(Modules::ownerOf).anyMatch(owner -> owner.isEmpty() || others.contains(owner))) {
                throw new IOException("it exists already; stop the other enhancer");
            }
            unload(connection, leftovers);
            if (presence != null) {
                LOG.warn("{} has disappeared from the sound server, and is made again", what);
                presence.close();
            }
            presence = server.connect();
            maker.make(connection);
            return await(connection, direction, name);
        }
    }

    /** Removes the device, and makes it no more. */
    @Override
    public synchronized void close() {
        closed = true;
        if (presence != null) {
            try (Connection connection = server.connect()) {
                unload(
                        connection,
                        parts(connection).stream().filter(Modules::isOwn).toList());
            } catch (IOException e) {
                LOG.warn("{} was not removed: {}", what, e.getMessage());
            }
            presence.close();
        }
    }

    static void load(Connection connection, String module, String arguments) throws IOException {
        connection.call(new Request(Command.LOAD_MODULE).text(module).text(arguments));
    }

    static void unload(Connection connection, List<ServerDevice> devices) throws IOException {
        for (int module :
                devices.stream().mapToInt(ServerDevice::module).distinct().toArray()) {
            connection.call(new Request(Command.UNLOAD_MODULE).number(module));
        }
    }

    /** Returns this process's device of a name. PipeWire may load a module some time before it lists the device. */
    static ServerDevice await(Connection connection, Direction direction, String name) throws IOException {
        for (int tries = 0; tries < TRIES_TO_APPEAR; tries++) {
            Optional<ServerDevice> device = own(connection, direction, name);
            if (device.isPresent()) {
                return device.get();
            }
            Clock.SYSTEM.sleep(10_000_000);
        }
        throw new IOException("the server does not list it");
    }

    static boolean isOwn(ServerDevice device) {
        return ownerOf(device).equals(Connection.PROCESS);
    }

    private static Optional<ServerDevice> own(Connection connection, Direction direction, String name)
            throws IOException {
        return ServerDevice.list(connection, direction).stream()
                .filter(device -> device.name().equals(name) && isOwn(device))
                .findFirst();
    }

    /** Returns the sources and then the sinks, which is the order to remove them in. A server has a dummy of its own. */
    private List<ServerDevice> parts(Connection connection) throws IOException {
        List<ServerDevice> parts = new ArrayList<>(ServerDevice.list(connection, Direction.INPUT));
        parts.addAll(ServerDevice.list(connection, Direction.OUTPUT));
        parts.removeIf(part ->
                !names.contains(part.name()) || (part.isDummy() && ownerOf(part).isEmpty()));
        return parts;
    }

    private static Set<String> otherEnhancers(Connection connection) throws IOException {
        Set<String> processes = new HashSet<>();
        Packet clients = connection.call(new Request(Command.GET_CLIENT_INFO_LIST));
        while (clients.rest().hasRemaining()) {
            clients.skip(1); // Its number.
            String name = clients.text();
            clients.skip(2); // Its module and driver.
            String process = clients.properties().get(Connection.PROCESS_PROPERTY);
            if (name.equals(Connection.CLIENT) && process != null && !process.equals(Connection.PROCESS)) {
                processes.add(process);
            }
        }
        return processes;
    }

    private static String ownerOf(ServerDevice device) {
        return device.properties().getOrDefault(OWNER, "");
    }
}
