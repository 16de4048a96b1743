package bnmf.enhancer.live.pulse;

import bnmf.enhancer.fault.Text;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Endpoint;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.SoundSystem;
import bnmf.enhancer.live.device.Speaker;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The sound server with one output: a microphone that other programs can choose. It is never offered as an input here, so
 * the program cannot record itself, whatever the user makes the default.
 */
public final class VirtualMicrophone implements SoundSystem, AutoCloseable {
    static final String SOURCE = "enhancer_mic";

    private static final Endpoint OUTPUT = new Endpoint(SOURCE, "Enhancer", "", "", "", false);

    private final SoundServer server;
    private final Modules modules;
    private @Nullable Feed feed;

    public VirtualMicrophone(SoundServer server) {
        this.server = server;
        modules = new Modules(server, "the virtual microphone", Set.of(SOURCE, LoopbackFeed.SINK, ServerDevice.DUMMY));
    }

    @Override
    public List<Endpoint> endpoints(Direction direction) {
        if (direction == Direction.OUTPUT) {
            return List.of(OUTPUT);
        }
        return server.devicesFor("virtual-mic", direction).stream()
                .filter(source -> !source.name().equals(SOURCE) && !source.isDummy())
                .map(ServerDevice::endpoint)
                .toList();
    }

    @Override
    public String preferred(Direction direction) {
        String name = direction == Direction.INPUT ? server.preferred(direction) : "";
        return name.equals(SOURCE) || name.startsWith(LoopbackFeed.SINK) ? "" : name;
    }

    /** With no microphone, a server's default input repeats an output, and would put what is played into the call. */
    @Override
    public boolean mayBeTakenUnasked(Endpoint device) {
        if (!device.isMonitor()) {
            return true;
        }
        return server.devicesFor("virtual-mic", Direction.OUTPUT).stream()
                .skip(1) // The default.
                .filter(sink -> sink.card() == Request.UNSET && !sink.name().equals(VirtualSpeaker.SINK))
                .anyMatch(sink -> sink.endpoint().id().equals(device.monitored()));
    }

    @Override
    public Opened<Microphone> openMicrophone(Endpoint input, DeviceChoice choice, double hopMillis) {
        return server.openMicrophone(input, choice, hopMillis);
    }

    /** Makes the microphone unless it is there. It stays while the real one is away, so that a call keeps it. */
    @Override
    public synchronized Opened<Speaker> openSpeaker(
            Endpoint output, int sampleRate, double hopMillis, double jitterBufferMillis) {
        try {
            ServerDevice microphone = modules.provide(Direction.INPUT, SOURCE, connection -> {
                closeFeed();
                feed = SoundServer.isPipeWire(connection) ? new LoopbackFeed(server) : new PipeFeed(server);
                feed.make(connection, sampleRate);
                LoggerFactory.getLogger(VirtualMicrophone.class)
                        .info("choose the microphone '{}' in your call; it goes when this program ends", OUTPUT.name());
            });
            Speaker speaker = Objects.requireNonNull(feed).open(microphone, sampleRate, hopMillis, jitterBufferMillis);
            return new Opened<>(speaker, Text.format("%d Hz, a virtual microphone", speaker.sampleRate()));
        } catch (IOException e) {
            throw SoundServer.failure("the virtual microphone cannot be made", e);
        }
    }

    /** Removes the microphone. */
    @Override
    public synchronized void close() {
        closeFeed();
        modules.close();
    }

    private void closeFeed() {
        if (feed != null) {
            feed.close();
        }
    }
}
