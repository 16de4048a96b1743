package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Endpoint;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.SoundSystem;
import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.live.pulse.News.Subject;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The sound server as the real end of a virtual device sees it. It says which device that should be, and ends the stream when
 * another should take its place: the one that the desktop's mixer last moved it to, or else the one that was named, or else
 * the latest default that is still there. The supervisor calls it, and so does its watch.
 */
final class Route implements SoundSystem, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Route.class);

    private final SoundServer server;
    private final Modules virtual;
    private final Direction direction;
    private final String command;

    /** The ids of the real devices that have been the default, the latest first. The default itself is often the virtual one. */
    private final Deque<String> defaults = new ArrayDeque<>();

    private Outlook outlook = Outlook.EMPTY;
    private boolean followsDefault;
    private String picked = "";
    private @Nullable Tenure tenure;
    private @Nullable Watch watch;

    Route(SoundServer server, DeviceChoice choice, Modules virtual, String command) {
        this.server = server;
        this.virtual = virtual;
        this.command = command;
        direction = virtual.direction();
        choose(choice);
    }

    /** Goes by this choice from now on, and no longer by the mixer's. */
    synchronized void choose(DeviceChoice choice) {
        followsDefault = choice.takesDefault(direction) && preferred(direction).isEmpty();
        picked = "";
    }

    /** Follows the server's news from now on, unless it still does. It does so during a rest too. */
    synchronized void follow() {
        if (watch != null) {
            return;
        }
        try {
            Connection connection = server.connectFor(command);
            try {
                note(Outlook.of(connection, virtual));
            } catch (IOException e) {
                connection.close();
                throw e;
            }
            watch = new Watch(connection, new Follower());
        } catch (IOException e) {
            throw SoundServer.failure(SoundServer.UNUSABLE, e);
        }
    }

    /** Once a stream has ended, takes note of why, and says whether that was only because another device was chosen. */
    boolean settle() {
        try (Connection connection = server.connect()) {
            return settle(Outlook.of(connection, virtual));
        } catch (IOException serverIsGone) {
            return false;
        }
    }

    @Override
    public List<Endpoint> endpoints(Direction asked) {
        return asked == direction
                ? outlook().devices().stream().map(ServerDevice::endpoint).toList()
                : server.endpoints(asked);
    }

    @Override
    public synchronized Optional<Endpoint> assigned(Direction asked) {
        return outlook.withId(picked)
                .or(() -> followsDefault ? latestDefault() : Optional.empty())
                .map(ServerDevice::endpoint);
    }

    @Override
    public String preferred(Direction asked) {
        String name = server.preferred(asked);
        return name.equals(virtual.name()) || name.startsWith(LoopbackFeed.SINK) ? "" : name;
    }

    /** With no microphone, a server's default input repeats an output, and would put what is played into the call. */
    @Override
    public boolean mayBeTakenUnasked(Endpoint device) {
        return !device.isMonitor();
    }

    @Override
    public Opened<Microphone> openMicrophone(Endpoint input, DeviceChoice choice, double hopMillis) {
        Outlook before = outlook();
        passOnMute(input, before);
        ServerMicrophone stream = server.openMicrophone(input, choice, hopMillis, Terms.MOVABLE);
        begin(stream, before);
        return SoundServer.described(stream);
    }

    /** The link group tells WirePlumber that the sink and the stream are two ends of one filter, so it links no loop. */
    @Override
    public Opened<Speaker> openSpeaker(Endpoint output, int sampleRate, double hopMillis, double jitterBufferMillis) {
        Outlook before = outlook();
        Terms terms = Terms.MOVABLE.with(Map.of(ServerDevice.LINK_GROUP, virtual.name()));
        ServerSpeaker stream = server.openSpeaker(output, sampleRate, hopMillis, jitterBufferMillis, terms);
        begin(stream, before);
        return SoundServer.described(stream);
    }

    @Override
    public synchronized void close() {
        if (watch != null) {
            watch.close();
        }
    }

    private synchronized Outlook outlook() {
        return outlook;
    }

    private Optional<ServerDevice> latestDefault() {
        return defaults.stream()
                .flatMap(id -> outlook.withId(id).stream())
                .findFirst()
                .or(() -> outlook.first(device -> mayBeTakenUnasked(device.endpoint())));
    }

    private synchronized void begin(ServerStream stream, Outlook before) {
        tenure = new Tenure(stream, before);
        note(outlook);
    }

    private synchronized void note(Outlook now) {
        outlook = now;
        now.first(device -> device.name().equals(now.defaultName()) && mayBeTakenUnasked(device.endpoint()))
                .ifPresent(device -> {
                    defaults.remove(device.endpoint().id());
                    defaults.addFirst(device.endpoint().id());
                });
        if (tenure != null) {
            tenure.review(now, assigned(direction));
        }
    }

    private synchronized boolean settle(Outlook now) {
        note(now);
        Tenure last = tenure;
        if (last == null) {
            return false;
        }
        last.end(now).ifPresent(device -> {
            boolean isDefault = device.name().equals(now.defaultName()) && mayBeTakenUnasked(device.endpoint());
            picked = followsDefault && isDefault ? "" : device.endpoint().id();
            LOG.info("the {} was moved to '{}'", direction, device.endpoint().name());
        });
        return last.wasSwitched();
    }

    /** Whoever has muted a microphone does not expect a plug to put them back on the air. */
    private void passOnMute(Endpoint input, Outlook now) {
        Optional<ServerDevice> next = now.withId(input.id());
        if (next.isEmpty() || !inheritsMute(next.get())) {
            return;
        }
        try (Connection connection = server.connect()) {
            connection.call(new Request(Command.SET_SOURCE_MUTE)
                    .number(next.get().index())
                    .noText()
                    .flag(true));
            LOG.info("muted the microphone '{}', since it takes the place of a muted one", input.name());
        } catch (IOException e) {
            throw SoundServer.failure("the microphone '" + input.name() + "' cannot be muted like the one before", e);
        }
    }

    private synchronized boolean inheritsMute(ServerDevice next) {
        return tenure != null && tenure.passesMuteTo(next);
    }

    private final class Follower implements Watch.Listener {
        @Override
        public boolean minds(News news) {
            return news.concerns(direction) || news.subject() == Subject.OTHER;
        }

        @Override
        public boolean look(Connection connection) throws IOException {
            note(Outlook.of(connection, virtual));
            return true;
        }

        @Override
        public void end() {
            synchronized (Route.this) {
                watch = null;
            }
        }
    }
}
