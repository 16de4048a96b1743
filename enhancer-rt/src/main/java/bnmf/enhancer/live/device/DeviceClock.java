package bnmf.enhancer.live.device;

import java.util.Arrays;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells when a device reaches each sample, from readings of a position that moves in ticks.
 *
 * <p>The device is taken to run at its nominal rate from an origin. A reading confines that origin to an interval one tick
 * wide: the device has reached this position, and not yet the next. The estimate is kept inside each such interval, and
 * between readings it creeps one way, faster than any crystal drifts. So it always leans on one side of the truth, and
 * looks that are aimed just across a tick keep pushing it back. This follows a clock to about a millisecond, however
 * coarse its ticks and however late the looks.
 */
public final class DeviceClock {
    /** Which end of a reading's interval can be relied on. */
    public enum Kind {
        /** A card ticks on time, so a tick that has not come yet shows that the origin is later. */
        PUNCTUAL(-1, 500_000, 0),
        /** A sound server is often a little late, but never early, so only a tick that has come shows anything. */
        JITTERY(1, -1_500_000, 4_000_000);

        private final int creepSign;
        private final long aimNanos;
        private final long graceNanos;

        Kind(int creepSign, long aimNanos, long graceNanos) {
            this.creepSign = creepSign;
            this.aimNanos = aimNanos;
            this.graceNanos = graceNanos;
        }
    }

    /** For how long a device is watched before its audio is used. */
    public enum Survey {
        /** For a start that nobody waits for. */
        THOROUGH(2, Long.MAX_VALUE),
        /** For one that a call waits for. Long ticks are counted only twice, and later readings mend what that misses. */
        BRIEF(1, 20_000_000);

        /** A device's first ticks are irregular: it fills a queue of its own, or hands over a backlog. */
        private final int skippedTicks;

        private final long enoughNanos;

        Survey(int skippedTicks, long enoughNanos) {
            this.skippedTicks = skippedTicks;
            this.enoughNanos = enoughNanos;
        }
    }

    private static final double CREEP = 0.0012;
    private static final long SURVEY_POLL_NANOS = 1_000_000;

    private static final int FEWEST_TICKS = 2;
    private static final int SURVEYED_TICKS = 7;

    /** Steps that are shorter than this cannot be told from the survey's own, and do no harm. */
    private static final double FINEST_TICK_NANOS = 2e6;

    private final Kind kind;
    private final double sampleNanos;
    private final int tick;
    private double origin;
    private long position;
    private long readNanos;

    /** Creates the clock of a device that has just reached a position. */
    public DeviceClock(Kind kind, int sampleRate, int tick, long nanos, long position) {
        this.kind = kind;
        this.tick = tick;
        sampleNanos = 1e9 / sampleRate;
        restart(nanos, position);
    }

    /** Makes a thorough survey. */
    public static @Nullable DeviceClock survey(Kind kind, int sampleRate, LongSupplier positions, Clock clock) {
        return survey(kind, sampleRate, positions, clock, Survey.THOROUGH);
    }

    /**
     * Watches a device make a few ticks, and returns its clock.
     *
     * @param positions reads the position, or a negative number once the device is gone
     * @return null if it went
     */
    public static @Nullable DeviceClock survey(
            Kind kind, int sampleRate, LongSupplier positions, Clock clock, Survey survey) {
        long[] ticks = new long[SURVEYED_TICKS];
        double sampleNanos = 1e9 / sampleRate;
        double origin = Double.POSITIVE_INFINITY;
        long last = 0;
        long moved = clock.nanos();
        boolean rests = false;
        long start = moved;
        int seen = -survey.skippedTicks;
        while (seen < ticks.length && (seen < FEWEST_TICKS || !rests || moved - start < survey.enoughNanos)) {
            clock.sleep(Math.max(SURVEY_POLL_NANOS, (clock.nanos() - moved) / 32));
            long position = positions.getAsLong();
            if (position < 0) {
                return null;
            }
            if (position <= last) {
                rests |= seen >= 0;
                continue;
            }
            moved = clock.nanos();
            if (seen >= 0) {
                ticks[seen] = position - last;
                origin = Math.min(origin, moved - position * sampleNanos);
            }
            seen++;
            last = position;
        }
        Arrays.sort(ticks, 0, seen);
        long median = (ticks[(seen - 1) / 2] + ticks[seen / 2]) / 2;
        int tick = rests && median * sampleNanos > FINEST_TICK_NANOS ? (int) median : 1;
        return new DeviceClock(kind, sampleRate, tick, (long) (origin + last * sampleNanos), last);
    }

    /** Takes a reading that was made at some moment between two times. */
    public void observe(long beforeNanos, long afterNanos, long reading) {
        position = Math.max(position, reading);
        double crept = origin + kind.creepSign * CREEP * (afterNanos - readNanos);
        double earliest = beforeNanos - (position + tick) * sampleNanos - kind.graceNanos;
        double latest = afterNanos - position * sampleNanos;
        origin = Math.min(latest, Math.max(earliest, crept));
        readNanos = afterNanos;
    }

    /** Starts anew, for a device that had stopped and sets off from a position at this time. */
    public void restart(long nanos, long from) {
        origin = nanos - from * sampleNanos;
        position = from;
        readNanos = nanos;
    }

    /** Returns the furthest position that was read. */
    public long position() {
        return position;
    }

    public long timeOf(long sample) {
        return (long) (origin + sample * sampleNanos);
    }

    public long sampleAt(long nanos) {
        return (long) ((nanos - origin) / sampleNanos);
    }

    /** Returns the most telling time to look for the tick that takes the device to a sample. */
    public long lookFor(long sample) {
        long ticks = Math.max(1, (sample - position + tick - 1) / tick);
        return timeOf(position + ticks * tick) + kind.aimNanos;
    }

    /** Says whether the position moves in ticks that matter. */
    public boolean isCoarse() {
        return tick > 1;
    }

    public double tickSeconds() {
        return tick * sampleNanos * 1e-9;
    }
}
