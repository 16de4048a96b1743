package bnmf.enhancer.live.pulse;

import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.live.device.Chooser;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.SoundSystem.Opened;
import bnmf.enhancer.live.device.Speaker;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A device that other programs can choose, paired with a real one. It is made before the real one is opened, and stays
 * while that is away, so that a call keeps it. One that an earlier run has left to a call is taken over as it is.
 */
public abstract sealed class VirtualDevice implements Devices, AutoCloseable permits VirtualMicrophone, VirtualSpeaker {
    /** What people see it as. */
    static final String LABEL = "Enhancer";

    private static final Logger LOG = LoggerFactory.getLogger(VirtualDevice.class);

    final SoundServer server;
    final DeviceChoice choice;

    /** Opens the real device. */
    final Chooser real;

    private final Modules modules;
    private final Route route;
    private volatile @Nullable Audience audience;

    /** Its connection holds the claim. */
    private @Nullable Watch watch;

    private boolean closed;

    VirtualDevice(SoundServer server, DeviceChoice choice, Modules modules, String command) {
        this.server = server;
        this.choice = choice;
        this.modules = modules;
        route = new Route(server, choice, modules, command);
        real = new Chooser(choice, List.of(route));
    }

    /** Loads the modules. */
    abstract void make(Connection connection) throws IOException;

    /** Gets ready to serve a device that was made or taken over, and returns what follows its use. */
    abstract Audience serve(Connection connection, ServerDevice device) throws IOException;

    abstract Opened<Microphone> openInput(double hopMillis);

    /** It is called on a thread of its own, while the input is being opened. */
    abstract Opened<Speaker> openOutput(ServerDevice device, double hopMillis, double jitterBufferMillis);

    /** Leaves or removes the device, as the program ends. */
    abstract void leave(Connection connection) throws IOException;

    @Override
    public final Duplex open(double hopMillis, double jitterBufferMillis) {
        // The virtual device may become the default as soon as it exists, so the real default is noted first.
        route.follow();
        ServerDevice device;
        try {
            device = provide();
        } catch (IOException e) {
            throw SoundServer.failure(modules.what() + " cannot be made", e);
        }
        real.checkPresent(modules.direction());
        // PipeWire takes some ticks to link each stream, and a call may be waiting.
        CompletableFuture<Opened<Speaker>> output = CompletableFuture.supplyAsync(
                () -> openOutput(device, hopMillis, jitterBufferMillis), VirtualDevice::inBackground);
        Opened<Microphone> input;
        try {
            input = openInput(hopMillis);
        } catch (DeviceError e) {
            output.thenAccept(speaker -> speaker.stream().close())
                    .exceptionally(alsoFailed -> null)
                    .join();
            throw e;
        }
        try {
            return new Duplex(input, output.join());
        } catch (CompletionException e) {
            input.stream().close();
            throw e.getCause() instanceof DeviceError failure ? failure : e;
        }
    }

    @Override
    public final void checkPresent() {
        route.follow();
        real.checkPresent(modules.direction());
    }

    @Override
    public final boolean areWanted() {
        Audience present = audience;
        return present == null || present.needsAttention();
    }

    @Override
    public final void awaitWanted() throws InterruptedException {
        Audience present = audience;
        if (present != null) {
            present.awaitNeed();
        }
    }

    @Override
    public final boolean settle() {
        return route.settle();
    }

    @Override
    public final List<String> offered(Direction direction) {
        return direction == modules.direction() ? real.offered(direction) : List.of();
    }

    @Override
    public final Runnable prepareChoice(Direction direction, String name) {
        if (direction != modules.direction()) {
            return Devices.super.prepareChoice(direction, name);
        }
        Runnable choose = real.prepareChoice(direction, name);
        return () -> {
            choose.run();
            route.choose(choice.with(direction, name));
        };
    }

    @Override
    public final synchronized void close() {
        closed = true;
        route.close();
        if (watch != null) {
            try (Connection connection = server.connect()) {
                if (!modules.claim().belongsToAnother(connection)) {
                    leave(connection);
                }
            } catch (IOException e) {
                LOG.warn("{} was not removed: {}", modules.what(), e.getMessage());
            }
            watch.close();
        }
    }

    /** Returns the virtual device's rate. It is not that of the real one, since the next of those may be better. */
    final int sampleRate() {
        return choice.sampleRate() == 0 ? SoundServer.FULL_BAND_RATE : choice.sampleRate();
    }

    private static void inBackground(Runnable task) {
        Thread thread = new Thread(task, "output-opener");
        thread.setDaemon(true);
        thread.start();
    }

    private synchronized ServerDevice provide() throws IOException {
        if (closed) {
            throw new IOException("the program is ending");
        }
        Audience present = audience;
        if (present == null || present.isOver()) {
            Connection connection = modules.claim().stake(server);
            try {
                present = serve(connection, takeOverOrMake(connection));
            } catch (IOException e) {
                connection.close();
                throw e;
            }
            audience = present;
            watch = new Watch(connection, present);
        }
        return present.device();
    }

    private ServerDevice takeOverOrMake(Connection connection) throws IOException {
        if (modules.claim().belongsToAnother(connection) || modules.areForeign(connection)) {
            throw new IOException("it exists already; stop the other enhancer");
        }
        Optional<ServerDevice> left = modules.findInUse(connection);
        if (left.isPresent()) {
            LOG.info("took over {}, with the programs that are on it", modules.what());
            return left.get();
        }
        if (audience != null) {
            LOG.warn("{} has disappeared from the sound server, and is made again", modules.what());
        }
        modules.remove(connection);
        make(connection);
        return Modules.await(connection, modules.direction(), modules.name());
    }
}
