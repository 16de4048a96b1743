package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Direction;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The server's modules behind one virtual device. They outlive the process that loads them.
 *
 * @param what the device, for a person
 * @param direction whether other programs take it for an input or an output
 * @param name what the server calls it
 * @param helpers the names of the sinks that are made for its sake
 */
record Modules(String what, Direction direction, String name, Set<String> helpers) {
    private static final String MAKER = "enhancer.process";

    /** The property that each device must be given. One without it is somebody else's, and is left alone. */
    static final String MARK = MAKER + "=" + Connection.PROCESS;

    private static final int TRIES_TO_APPEAR = 200;

    /** Returns the claim of the process that passes sound through the device. */
    Claim claim() {
        return new Claim(name);
    }

    /** Returns the device, if an enhancer has made it. */
    Optional<ServerDevice> find(Connection connection) throws IOException {
        return ServerDevice.named(connection, direction, name).filter(Modules::isMarked);
    }

    /** Returns the device if any program is on it, which the server would move to another device if it were removed. */
    Optional<ServerDevice> findInUse(Connection connection) throws IOException {
        Optional<ServerDevice> device = find(connection);
        boolean used = device.isPresent() && Audience.useOf(connection, device.get(), direction) != Audience.Use.NONE;
        return used ? device : Optional.empty();
    }

    /** Says whether one of the names is taken by a device that no enhancer has made. A server has a dummy of its own. */
    boolean areForeign(Connection connection) throws IOException {
        return parts(connection).stream().anyMatch(part -> !isMarked(part) && !part.isDummy());
    }

    void remove(Connection connection) throws IOException {
        unload(connection, parts(connection).stream().filter(Modules::isMarked).toList());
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

    /** Returns a device that this process has just made. PipeWire may load a module some time before it lists that. */
    static ServerDevice await(Connection connection, Direction direction, String name) throws IOException {
        for (int tries = 0; tries < TRIES_TO_APPEAR; tries++) {
            for (ServerDevice device : ServerDevice.list(connection, direction)) {
                if (device.name().equals(name)
                        && Connection.PROCESS.equals(device.properties().get(MAKER))) {
                    return device;
                }
            }
            Clock.SYSTEM.sleep(10_000_000);
        }
        throw new IOException("the server does not list it");
    }

    static boolean isMarked(ServerDevice device) {
        return device.properties().containsKey(MAKER);
    }

    /** Returns the sources and then the sinks, which is the order to remove them in. */
    private List<ServerDevice> parts(Connection connection) throws IOException {
        List<ServerDevice> parts = new ArrayList<>(ServerDevice.list(connection, Direction.INPUT));
        parts.addAll(ServerDevice.list(connection, Direction.OUTPUT));
        parts.removeIf(part -> !part.name().equals(name) && !helpers.contains(part.name()));
        return parts;
    }
}
