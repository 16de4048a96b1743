package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Direction;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Follows whether other programs use a virtual device, for as long as that exists. */
final class Audience implements Watch.Listener {
    /** Marks a stream that records the virtual microphone only in order to feed it. */
    static final String NO_LISTENER = "enhancer.feeds";

    /** How a device is used. */
    enum Use {
        NONE,
        /** A program is on it, and would be moved to another device if it went. */
        PAUSED,
        ACTIVE,
        /** It has a link that was made in a patchbay. That is no stream, and its end brings no news. */
        LINKED;

        boolean wantsSound() {
            return this == ACTIVE || this == LINKED;
        }
    }

    private static final long LINK_LOOK_NANOS = 500_000_000;

    private final ServerDevice device;
    private final Direction direction;
    private final Consumer<Use> observer;
    private Use use = Use.NONE;
    private boolean over;

    /** The observer is called on the watch's thread. */
    Audience(ServerDevice device, Direction direction, Consumer<Use> observer) {
        this.device = device;
        this.direction = direction;
        this.observer = observer;
    }

    /** Asks how a device that was just listed is used. */
    static Use useOf(Connection connection, ServerDevice device, Direction direction) throws IOException {
        List<ListedStream> streams = ListedStream.list(connection, direction).stream()
                .filter(stream -> stream.device() == device.index())
                .toList();
        if (streams.isEmpty()) {
            return device.running() ? Use.LINKED : Use.NONE;
        }
        return streams.stream()
                .filter(stream -> !stream.properties().containsKey(NO_LISTENER))
                .map(stream -> stream.paused() ? Use.PAUSED : Use.ACTIVE)
                .max(Use::compareTo)
                .orElse(Use.NONE);
    }

    ServerDevice device() {
        return device;
    }

    /** Says whether the device or the server has gone. */
    synchronized boolean isOver() {
        return over;
    }

    /** Says whether there is work: sound to pass on, or a device to make again. */
    synchronized boolean needsAttention() {
        return over || use.wantsSound();
    }

    synchronized void awaitNeed() throws InterruptedException {
        while (!needsAttention()) {
            wait();
        }
    }

    @Override
    public boolean minds(News news) {
        return news.concerns(direction);
    }

    @Override
    public boolean look(Connection connection) throws IOException {
        while (true) {
            Optional<ServerDevice> listed =
                    ServerDevice.named(connection, direction, device.name()).filter(same -> same.isStill(device));
            if (listed.isEmpty()) {
                return false;
            }
            Use now = useOf(connection, listed.get(), direction);
            show(now);
            if (now != Use.LINKED) {
                return true;
            }
            Clock.SYSTEM.sleep(LINK_LOOK_NANOS);
        }
    }

    @Override
    public synchronized void end() {
        over = true;
        notifyAll();
    }

    private synchronized void show(Use now) {
        use = now;
        notifyAll();
        observer.accept(now);
    }
}
