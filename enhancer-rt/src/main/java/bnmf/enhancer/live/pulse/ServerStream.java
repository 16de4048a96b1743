package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.AudioStream;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.DeviceClock;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A stream on a connection of its own. It belongs to one device, and ends when that goes or when the stream is moved. The
 * server tells of a move before it sends the other device's sound.
 */
abstract class ServerStream implements AudioStream {
    final Connection connection;
    final ServerDevice device;
    final Clock clock = Clock.SYSTEM;
    DeviceClock timing;
    double latencySeconds;

    /** Its number among all of the server's streams. */
    int index;

    private final int sampleRate;
    private final Terms terms;
    private final List<Watch> watches = new CopyOnWriteArrayList<>();

    ServerStream(Connection connection, ServerDevice device, int sampleRate, Terms terms) {
        this.device = device;
        this.terms = terms;
        this.connection = connection;
        this.sampleRate = sampleRate;
        timing = new DeviceClock(DeviceClock.Kind.JITTERY, sampleRate, 1, clock.nanos(), 0);
    }

    /** Adds the options that both kinds of stream share. */
    static Request withSharedOptions(Request request, Terms terms) {
        return request.flag(false) // No remapping of channels.
                .flag(false) // No remixing.
                .flag(false) // The device's own sample format,
                .flag(false) // rate
                .flag(false) // and channels.
                .flag(!terms.movable()) // Never to be moved.
                .flag(false); // A variable rate.
    }

    /**
     * Has the server make the stream, and returns its number on this connection.
     *
     * @param bufferValues how many values of the reply describe the buffer
     */
    final int create(Request request, int bufferValues) throws IOException {
        Packet reply = connection.call(request);
        int stream = reply.number();
        index = reply.number();
        reply.skip(bufferValues + 2); // And the format and the channels.
        if (reply.number() != device.index()) {
            throw new IOException("the server offers another device in its place");
        }
        return stream;
    }

    /** Returns how many samples the device has moved, during the survey of its timing. */
    abstract long surveyPosition() throws IOException;

    /** Gets ready for audio, once the timing is known. */
    abstract void surveyed() throws IOException;

    @Override
    public final int sampleRate() {
        return sampleRate;
    }

    @Override
    public final boolean start() {
        DeviceClock surveyed =
                DeviceClock.survey(DeviceClock.Kind.JITTERY, sampleRate, this::positionOrGone, clock, terms.survey());
        if (surveyed == null) {
            return false;
        }
        timing = surveyed;
        try {
            surveyed();
            return true;
        } catch (IOException gone) {
            return false;
        }
    }

    @Override
    public final double tickSeconds() {
        return timing.tickSeconds();
    }

    @Override
    public final double latencySeconds() {
        return latencySeconds;
    }

    @Override
    public final void close() {
        connection.close();
        watches.forEach(Watch::close);
    }

    /** Takes over a watch, to end it with the stream. */
    final void keep(Watch watch) {
        watches.add(watch);
    }

    /** Returns the next packet that has been received, or null. It throws if the stream has ended. */
    final @Nullable Packet nextPacket() throws IOException {
        Packet packet = connection.next();
        boolean ends = packet != null && (packet.command().endsStream() || packet.command() == Command.ERROR);
        if (ends || connection.movedTo() != Request.UNSET) {
            throw new IOException("the stream has ended");
        }
        return packet;
    }

    private long positionOrGone() {
        try {
            return surveyPosition();
        } catch (IOException gone) {
            return -1;
        }
    }
}
