package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.Speaker;
import java.io.IOException;
import java.util.Arrays;

/**
 * A playback stream. The server is told never to wait for it: what comes too late is passed over, so the stream's clock
 * runs on through an underrun. Every so often the server is asked how far it has read.
 */
final class ServerSpeaker extends ServerStream implements Speaker {
    private static final byte[] MONO = {0};
    private static final byte[] FRONT_PAIR = {1, 2};
    private static final double SURVEY_FILL_SECONDS = 0.1;
    private static final long LOOK_NANOS = 125_000_000;
    private static final double LATENCY_SMOOTHING = 0.1;

    private final int stream;
    private final int channels;
    private final Request latencyQuery;
    private final float[] silence;
    private long written;
    private long underruns;
    private long lookNanos;
    private boolean asked;
    private long askedNanos;
    private long askedMillis;
    private long position;
    private long positionNanos;
    private long heardNanos;

    ServerSpeaker(
            Connection connection, ServerDevice sink, Terms terms, int sampleRate, int tickFrames, int bufferFrames)
            throws IOException {
        super(connection, sink, sampleRate, terms);
        silence = new float[Math.min(8192, (int) (SURVEY_FILL_SECONDS * sampleRate))];
        byte[] positions = positionsOn(sink.positions());
        channels = positions.length;
        Request request = new Request(Command.CREATE_PLAYBACK_STREAM)
                .format(sampleRate, positions)
                .number(Request.UNSET)
                .text(sink.name())
                .number(Request.UNSET) // The most that it buffers.
                .flag(false) // Paused.
                .number(channels * Float.BYTES * bufferFrames)
                .number(0) // What it waits for before it plays.
                .number(channels * Float.BYTES * tickFrames)
                .number(0) // The group that it is in step with.
                .unitVolume(channels);
        withSharedOptions(request, terms)
                .flag(false) // Muted.
                .flag(false) // The buffer is the whole latency.
                .properties(terms.properties())
                .flag(false) // The volume above replaces the one that the user set.
                .flag(true) // The device itself works in that tick.
                .flag(false) // Likewise for "muted".
                .flag(false) // The device may be suspended.
                .flag(false) // It ends if the device is suspended.
                .flag(false) // The volume is relative to the device's.
                .flag(false); // The bytes are passed through undecoded.
        stream = create(request, 5);
        latencyQuery = new Request(Command.GET_PLAYBACK_LATENCY).number(stream).anyTime();
    }

    /** Mono is the one thing that a server spreads over any other layout. */
    private static byte[] positionsOn(byte[] sink) {
        if (sink.length == 2) {
            return sink;
        }
        return sink.length > 2 && Arrays.equals(sink, 0, 2, FRONT_PAIR, 0, 2) ? FRONT_PAIR : MONO;
    }

    @Override
    public int channels() {
        return channels;
    }

    @Override
    long surveyPosition() throws IOException {
        noteTime();
        readAnswer(connection.call(latencyQuery));
        skipTo(position);
        int lacking = (int) (position + silence.length - written);
        if (lacking > 0 && connection.send(stream, channels, 0, silence, silence, lacking)) {
            written += lacking;
        }
        return position;
    }

    @Override
    void surveyed() {
        latencySeconds = (heardNanos - timing.timeOf(position)) * 1e-9;
        lookNanos = clock.nanos();
    }

    @Override
    public boolean write(float[] samples, int count) {
        return write(samples, samples, count);
    }

    @Override
    public boolean write(float[] left, float[] right, int count) {
        try {
            if (asked) {
                listen();
            }
            skipTo(timing.sampleAt(clock.nanos()));
            written += connection.send(stream, channels, 0, left, right, count) ? count : 0;
            return true;
        } catch (IOException gone) {
            return false;
        }
    }

    @Override
    public long dryNanos() {
        return timing.timeOf(written);
    }

    @Override
    public long played() {
        return timing.position();
    }

    @Override
    public long nanosUntilLook() {
        return lookNanos - clock.nanos();
    }

    /** Only asks. The answer bears the server's time, so it can wait for the next write. */
    @Override
    public void look() {
        lookNanos = timing.lookFor(timing.sampleAt(clock.nanos() + LOOK_NANOS));
        try {
            listen();
            if (!asked) {
                noteTime();
                asked = connection.send(latencyQuery);
            }
        } catch (IOException gone) {
            connection.close();
        }
    }

    @Override
    public long xruns() {
        return underruns;
    }

    /** Moves on to a sample that the server has passed. The last stretch is silence, in case it is not quite there. */
    private void skipTo(long sample) throws IOException {
        int zeros = (int) Math.min(sample - written, silence.length);
        if (zeros > 0 && connection.send(stream, channels, sample - written - zeros, silence, silence, zeros)) {
            written = sample;
        }
    }

    private void listen() throws IOException {
        connection.receive();
        for (Packet packet = nextPacket(); packet != null; packet = nextPacket()) {
            if (packet.command() == Command.UNDERFLOW) {
                underruns++;
            } else if (packet.command() == Command.REPLY) {
                asked = false;
                readAnswer(packet);
                timing.observe(positionNanos, positionNanos, position);
                latencySeconds += LATENCY_SMOOTHING * ((heardNanos - timing.timeOf(position)) * 1e-9 - latencySeconds);
            }
        }
    }

    private void noteTime() {
        askedNanos = clock.nanos();
        askedMillis = System.currentTimeMillis();
    }

    private void readAnswer(Packet answer) throws IOException {
        long sinkMicros = answer.micros();
        answer.skip(3); // A source's latency, whether it plays, and the time that was sent.
        long afterMicros = answer.timeMicros() - (1000 * askedMillis + 500);
        answer.skip(1); // How far it has been written.
        position = Math.max(0, answer.byteIndex() / Float.BYTES / channels);
        // The time of day may be set meanwhile.
        positionNanos = Math.min(clock.nanos(), askedNanos + 1000 * Math.max(0, afterMicros));
        heardNanos = positionNanos + 1000 * sinkMicros;
    }
}
