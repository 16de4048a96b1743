package bnmf.enhancer.live.pulse;

import bnmf.enhancer.fault.Text;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.SoundSystem.Opened;
import bnmf.enhancer.live.device.Speaker;
import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A real microphone, and one that other programs can choose. The latter is never removed from under a call, which the
 * server would move to the real one, raw and unmuted. It is left to a {@link Caretaker} instead.
 */
public final class VirtualMicrophone extends VirtualDevice {
    static final String SOURCE = "enhancer_mic";
    static final Modules MODULES = new Modules(
            "the virtual microphone", Direction.INPUT, SOURCE, Set.of(LoopbackFeed.SINK, ServerDevice.DUMMY));

    private static final Logger LOG = LoggerFactory.getLogger(VirtualMicrophone.class);

    private volatile @Nullable Feed feed;
    private @Nullable Process caretaker;

    public VirtualMicrophone(SoundServer server, DeviceChoice choice) {
        super(server, choice, MODULES, "virtual-mic");
    }

    @Override
    void make(Connection connection) throws IOException {
        Feed.of(server, connection).make(connection, sampleRate());
        LOG.info("choose the microphone '{}' in your call", LABEL);
    }

    @Override
    Audience serve(Connection connection, ServerDevice microphone) throws IOException {
        closeFeed();
        Feed next = Feed.of(server, connection);
        feed = next;
        next.start(microphone);
        if (caretaker == null || !caretaker.isAlive()) {
            caretaker = Caretaker.standBy().orElse(null);
        }
        return new Audience(microphone, Direction.INPUT, use -> next.setListenedTo(use.wantsSound()));
    }

    @Override
    Opened<Microphone> openInput(double hopMillis) {
        return real.openMicrophone(hopMillis);
    }

    @Override
    Opened<Speaker> openOutput(ServerDevice microphone, double hopMillis, double jitterBufferMillis) {
        try {
            Speaker speaker =
                    Objects.requireNonNull(feed).open(microphone, sampleRate(), hopMillis, jitterBufferMillis);
            return new Opened<>(
                    speaker, Text.format("'%s' (%d Hz, a virtual microphone)", LABEL, speaker.sampleRate()));
        } catch (IOException e) {
            throw SoundServer.failure("the virtual microphone cannot be fed", e);
        }
    }

    @Override
    void leave(Connection connection) throws IOException {
        closeFeed();
        if (MODULES.findInUse(connection).isPresent()) {
            LOG.info("the microphone '{}' stays, silent, for as long as a program records from it", LABEL);
            return;
        }
        MODULES.remove(connection);
        if (caretaker != null) {
            caretaker.destroy();
        }
    }

    private void closeFeed() {
        Feed last = feed;
        if (last != null) {
            last.close();
        }
    }
}
