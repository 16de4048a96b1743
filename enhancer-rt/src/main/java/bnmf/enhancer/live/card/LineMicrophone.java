package bnmf.enhancer.live.card;

import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.DeviceClock;
import bnmf.enhancer.live.device.Downmix;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.pcm.PcmFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.sound.sampled.TargetDataLine;

/**
 * A Java Sound input line. It sleeps until the wanted samples are due and reads only what is there, which is cheaper and
 * more punctual than Java Sound's own polling.
 *
 * <p>{@code available()} moves only when the card interrupts, every 20 ms, while a read makes the driver look at the
 * true position. So a few frames are always left in the line, and each look begins by reading one of them.
 */
final class LineMicrophone implements Microphone {
    private static final int RESERVE = 8;
    private static final long SHORTEST_SLEEP = 250_000;
    private static final long LONGEST_SLEEP = 200_000_000;

    /** Waking a thread, with cold caches, costs more than a short hop's work. So hops as short as this are read in pairs. */
    private static final double PAIRED_HOP_MILLIS = 4;

    private final TargetDataLine line;
    private final PcmFormat format;
    private final Clock clock;
    private final Downmix downmix;
    private final boolean mixesDown;
    private final int capacity;
    private final ByteBuffer bytes;
    private DeviceClock timing;
    private int gathered;
    private long position;
    private int unread;
    private long overruns;
    private long movedNanos;

    /** Creates a microphone, whose driver may have mixed the device's channels already. */
    LineMicrophone(
            TargetDataLine line,
            PcmFormat format,
            DeviceChoice choice,
            boolean mixedByDriver,
            double hopMillis,
            Clock clock) {
        this.line = line;
        this.format = format;
        this.clock = clock;
        boolean paired = hopMillis <= PAIRED_HOP_MILLIS && !choice.hopByHop();
        gathered = paired ? (int) (hopMillis * format.sampleRate() / 1000) : 0;
        downmix = new Downmix(format, choice);
        mixesDown = mixedByDriver || downmix.mixes();
        capacity = line.getBufferSize() / format.frameBytes();
        bytes = ByteBuffer.allocate(capacity * format.frameBytes()).order(ByteOrder.LITTLE_ENDIAN);
        timing = new DeviceClock(DeviceClock.Kind.PUNCTUAL, format.sampleRate(), 1, clock.nanos(), 0);
    }

    @Override
    public int sampleRate() {
        return format.sampleRate();
    }

    @Override
    public boolean start() {
        line.start();
        DeviceClock surveyed = DeviceClock.survey(
                DeviceClock.Kind.PUNCTUAL, sampleRate(), () -> take(capacity) ? position + unread : -1, clock);
        timing = surveyed == null ? timing : surveyed;
        gathered = timing.isCoarse() ? 0 : gathered;
        movedNanos = clock.nanos();
        return surveyed != null;
    }

    @Override
    public int channels() {
        return downmix.channels();
    }

    @Override
    public boolean mixesDown() {
        return mixesDown;
    }

    @Override
    public int read(float[] samples, int wanted) {
        return read(samples, samples, wanted);
    }

    @Override
    public int read(float[] left, float[] right, int wanted) {
        long now = clock.nanos();
        long untilDue = timing.lookFor(position + wanted + gathered + RESERVE) - now;
        if (untilDue > 0 || now - movedNanos > SHORTEST_SLEEP) {
            // A device that has gone quiet is asked less and less often.
            long backOff = Math.min((now - movedNanos) / 32, LONGEST_SLEEP);
            clock.sleep(Math.max(untilDue, Math.max(backOff, SHORTEST_SLEEP)));
        }
        long before = clock.nanos();
        if (!take(left.length)) {
            return GONE;
        }
        long after = clock.nanos();
        movedNanos = position + unread > timing.position() ? after : movedNanos;
        timing.observe(before, after, position + unread);
        int count = bytes.position() / format.frameBytes();
        downmix.decode(bytes.flip(), left, right, 0, count);
        return count;
    }

    @Override
    public long capturedNanos() {
        return timing.timeOf(position);
    }

    @Override
    public double tickSeconds() {
        return timing.tickSeconds() + (double) gathered / sampleRate();
    }

    @Override
    public long xruns() {
        return overruns;
    }

    @Override
    public void close() {
        line.close();
    }

    /** Fetches what is there, but for the reserve, and says whether the line still works. */
    private boolean take(int most) {
        bytes.clear();
        unread = available();
        if (unread >= capacity) {
            // That is how an overrun shows. The card has stopped, and flushing starts it again.
            overruns++;
            line.flush();
            unread = 0;
            timing.restart(clock.nanos(), position);
        } else if (unread > 0) {
            if (!fetch(1)) {
                return false;
            }
            unread = Math.min(available(), capacity - 1);
        }
        return line.isOpen() && fetch(Math.min(most - 1, unread - RESERVE));
    }

    private int available() {
        return line.available() / format.frameBytes();
    }

    private boolean fetch(int frames) {
        if (frames <= 0) {
            return true;
        }
        int length = frames * format.frameBytes();
        int read = line.read(bytes.array(), bytes.position(), length);
        bytes.position(bytes.position() + length);
        position += frames;
        unread -= frames;
        return read == length;
    }
}
