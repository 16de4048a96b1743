package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.DeviceClock.Survey;
import bnmf.enhancer.live.device.Downmix;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A record stream. Its thread sleeps in the socket, so it wakes just when the server delivers. */
final class ServerMicrophone extends ServerStream implements Microphone {
    private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

    private final PcmFormat format;
    private final Downmix downmix;
    private final boolean silenceIsNormal;
    private final boolean keepsSurveyed;
    private final Request latencyQuery;
    private ByteBuffer unread = NOTHING;
    private long position;

    /** Takes the source's own channels, because the servers differ in how loud they mix them down. */
    ServerMicrophone(
            Connection connection,
            ServerDevice source,
            int sampleRate,
            DeviceChoice choice,
            int tickFrames,
            Terms terms)
            throws IOException {
        super(connection, source, sampleRate, terms);
        format = new PcmFormat(sampleRate, source.positions().length, Encoding.FLOAT_32);
        downmix = new Downmix(format, choice);
        silenceIsNormal = source.endpoint().monitored().equals(VirtualSpeaker.SINK);
        keepsSurveyed = terms.survey() == Survey.BRIEF;
        latencyQuery = new Request(Command.GET_RECORD_LATENCY)
                .number(create(request(source, sampleRate, tickFrames, terms), 2))
                .anyTime();
    }

    /** Returns the request for a stream of floats. */
    static Request request(ServerDevice source, int sampleRate, int tickFrames, Terms terms) {
        Request request = new Request(Command.CREATE_RECORD_STREAM)
                .format(sampleRate, source.positions())
                .number(Request.UNSET)
                .text(source.name())
                .number(Request.UNSET) // The most that it buffers.
                .flag(false) // Paused.
                .number(tickFrames * source.positions().length * Float.BYTES);
        return withSharedOptions(request, terms)
                .flag(false) // Peaks only.
                .flag(false) // The tick is the whole latency.
                .properties(terms.properties())
                .number(Request.UNSET) // The one stream to listen to.
                .flag(true) // The device itself works in that tick.
                .flag(false) // The device may be suspended.
                .flag(false); // It ends if the device is suspended.
    }

    /** After a brief survey its audio is still to be read, so that the wait is part of the usual delay and no word is lost. */
    @Override
    long surveyPosition() throws IOException {
        long reached = position;
        for (boolean more = true; more; ) {
            more = connection.receive() && !keepsSurveyed;
            for (Packet packet = nextPacket(); packet != null; packet = nextPacket()) {
                reached += packet.isAudio() ? packet.rest().remaining() / format.frameBytes() : 0;
            }
        }
        if (keepsSurveyed) {
            connection.rewind();
        } else {
            position = reached;
        }
        return reached;
    }

    @Override
    void surveyed() throws IOException {
        connection.send(latencyQuery);
        connection.block();
    }

    @Override
    public int channels() {
        return downmix.channels();
    }

    @Override
    public boolean silenceIsNormal() {
        return silenceIsNormal;
    }

    @Override
    public boolean mixesDown() {
        return downmix.mixes();
    }

    @Override
    public int read(float[] samples, int wanted) {
        return read(samples, samples, wanted);
    }

    @Override
    public int read(float[] left, float[] right, int wanted) {
        try {
            int count = takeReceived(left, right);
            if (count > 0) {
                return count;
            }
            long before = clock.nanos();
            connection.receive();
            count = takeReceived(left, right);
            if (count > 0) {
                timing.observe(before, clock.nanos(), position);
            }
            return count;
        } catch (IOException gone) {
            return GONE;
        }
    }

    @Override
    public long capturedNanos() {
        return timing.timeOf(position);
    }

    private int takeReceived(float[] left, float[] right) throws IOException {
        int count = 0;
        while (count < left.length && (unread.remaining() >= format.frameBytes() || nextAudio())) {
            int frames = Math.min(left.length - count, unread.remaining() / format.frameBytes());
            downmix.decode(unread, left, right, count, frames);
            count += frames;
            position += frames;
        }
        return count;
    }

    private boolean nextAudio() throws IOException {
        for (Packet packet = nextPacket(); packet != null; packet = nextPacket()) {
            if (packet.isAudio()) {
                unread = packet.rest();
                return true;
            }
            if (packet.command() == Command.REPLY) {
                // A monitor hands sound over before its sink plays it.
                long early = packet.micros();
                latencySeconds = (packet.micros() - early) * 1e-6;
            }
        }
        unread = NOTHING;
        return false;
    }
}
