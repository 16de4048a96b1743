package bnmf.enhancer.live.card;

import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.DeviceClock;
import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.pcm.PcmFormat;
import java.nio.ByteBuffer;
import javax.sound.sampled.SourceDataLine;

/**
 * A Java Sound output line whose channels are left and right in turn. Its position is read just after each write,
 * when the driver has brought it up to date.
 */
final class LineSpeaker implements Speaker {
    private static final int CHUNK = 2048;
    private static final double SURVEY_FILL_SECONDS = 0.1;
    private static final double SURE_ROOM_SECONDS = 0.01;
    private static final long LOOK_NANOS = 125_000_000;
    private static final long ROOM_POLL_NANOS = 1_000_000;
    private static final int ROOM_POLLS = 100;

    private final SourceDataLine line;
    private final PcmFormat format;
    private final Clock clock;
    private final int capacity;
    private final ByteBuffer bytes;
    private final float[] interleaved;
    private DeviceClock timing;
    private long written;
    private long underruns;
    private boolean stopped = true;
    private long lookNanos;

    LineSpeaker(SourceDataLine line, PcmFormat format, Clock clock) {
        this.line = line;
        this.format = format;
        this.clock = clock;
        capacity = line.getBufferSize() / format.frameBytes();
        bytes = ByteBuffer.allocate(CHUNK * format.frameBytes());
        interleaved = new float[CHUNK * format.channels()];
        timing = new DeviceClock(DeviceClock.Kind.PUNCTUAL, format.sampleRate(), 1, clock.nanos(), 0);
    }

    @Override
    public int sampleRate() {
        return format.sampleRate();
    }

    @Override
    public boolean start() {
        line.start();
        float[] silence = new float[Math.min(capacity * 7 / 8, (int) (SURVEY_FILL_SECONDS * sampleRate()))];
        DeviceClock surveyed = DeviceClock.survey(
                DeviceClock.Kind.PUNCTUAL,
                sampleRate(),
                () -> write(silence, Math.max(1, silence.length - (int) (written - played()))) ? played() : -1,
                clock);
        timing = surveyed == null ? timing : surveyed;
        lookNanos = clock.nanos();
        return surveyed != null;
    }

    @Override
    public int channels() {
        return Math.min(2, format.channels());
    }

    @Override
    public boolean write(float[] samples, int count) {
        return write(samples, samples, count);
    }

    @Override
    public boolean write(float[] left, float[] right, int count) {
        for (int done = 0, part; done < count; done += part) {
            part = Math.min(Math.min(CHUNK, count - done), awaitRoom());
            if (part == 0) {
                return line.isOpen();
            }
            if (isStuck() && !restart()) {
                return false;
            }
            spread(left, right, done, part);
            format.encoding().encode(interleaved, 0, part * format.channels(), bytes.clear());
            long before = clock.nanos();
            if (line.write(bytes.array(), 0, bytes.position()) < bytes.position()) {
                return false;
            }
            account(part, before);
        }
        return true;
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
    public double capacitySeconds() {
        return (double) capacity / sampleRate();
    }

    @Override
    public long nanosUntilLook() {
        return timing.isCoarse() ? lookNanos - clock.nanos() : Long.MAX_VALUE;
    }

    @Override
    public void look() {
        long before = clock.nanos();
        int queued = queued();
        if (queued > 0 && queued < capacity) {
            timing.observe(before, clock.nanos(), written - queued);
        }
        lookNanos = timing.lookFor(timing.sampleAt(clock.nanos() + LOOK_NANOS));
    }

    @Override
    public double tickSeconds() {
        return timing.tickSeconds();
    }

    @Override
    public long xruns() {
        return underruns;
    }

    @Override
    public void close() {
        line.close();
    }

    private void spread(float[] left, float[] right, int from, int count) {
        int channels = format.channels();
        for (int channel = 0; channel < channels; channel++) {
            float[] side = channel % 2 == 0 ? left : right;
            for (int n = from; n < from + count; n++) {
                interleaved[(n - from) * channels + channel] = channels == 1 ? (left[n] + right[n]) / 2 : side[n];
            }
        }
    }

    /** Java Sound recovers from an underrun in silence. It shows in that nothing is queued but what was just written. */
    private void account(int count, long beforeNanos) {
        int queued = queued();
        if (queued > count) {
            stopped = false;
            timing.observe(beforeNanos, clock.nanos(), written + count - queued);
        } else {
            underruns += stopped ? 0 : 1;
            stopped = queued <= 0;
            timing.restart(clock.nanos(), written + count - Math.max(0, queued));
        }
        written += count;
    }

    /**
     * After an underrun DirectSound may take its buffer for full, until Java Sound next services it, and a write would
     * wait for that. It shows in that there is no room where there has already been seen to be some.
     */
    private boolean isStuck() {
        return capacity - (written - played()) > SURE_ROOM_SECONDS * sampleRate() && queued() >= capacity;
    }

    /** Flushing puts the next write at the device's position. If there is still no room, the device is gone. */
    private boolean restart() {
        line.flush();
        return queued() < capacity;
    }

    /** Only a very small buffer is ever full. Java Sound's own wait for room would be a quarter of its length. */
    private int awaitRoom() {
        int room = capacity - (int) (written - played());
        for (int polls = 0; room <= 0 && polls < ROOM_POLLS; polls++) {
            clock.sleep(ROOM_POLL_NANOS);
            room = capacity - queued();
        }
        return Math.max(0, room);
    }

    private int queued() {
        return capacity - line.available() / format.frameBytes();
    }
}
