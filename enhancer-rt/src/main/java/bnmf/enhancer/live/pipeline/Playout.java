package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.rate.Resampler;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import java.util.Arrays;

/**
 * The way from the engine to the speaker. It plays each hop a fixed time after its frame was captured: the microphone's
 * tick, and a jitter buffer for being late.
 *
 * <p>Neither device is ever restarted. If the speaker is about to run dry, it is fed made-up sound. When hops come
 * again, as much of them is skipped as was made up, so a stall leaves no delay behind. The start, a new jitter buffer and a
 * device that has lost time are all set right in the same way, and the slow drift of the clocks by resampling.
 *
 * <p>A speaker with no clock needs none of that. It gets every sample, from the first that stands for any input.
 */
final class Playout {
    /** A gap is concealed from when the speaker has this little left, in pieces of this length. */
    private static final double LAST_MOMENT_SECONDS = 0.002;

    private static final double PIECE_SECONDS = 0.004;

    /** A backlog is worked off within this time. Hops that are still late then are played late, rather than never. */
    private static final double CATCHING_UP_SECONDS = 0.1;

    /** A busy sound server's clock seems to wander by up to a tick. That is let pass, up to this share of the jitter buffer. */
    private static final double DOUBTED_SHARE = 0.2;

    /** What waits in the jitter buffer can be given to the echo canceller early, which allows for the clocks' errors. */
    private static final double MOST_LEAD_SECONDS = 0.008;

    private final Speaker speaker;
    private final Clock clock;
    private final Meters meters;
    private final Resampler[] resamplers;
    private final DriftController controller;
    private final Concealer concealer;
    private final Outlet outlet;
    private final float[][] resampled;
    private final float[][] madeUp;
    private final double resamplerSeconds;
    private double jitterBufferSeconds;
    private double targetSeconds;
    private boolean aligned;
    private boolean heard;
    private double gapSeconds = Double.POSITIVE_INFINITY;
    private boolean catchingUp;
    private long catchingUpSince;
    private long underruns;
    private int lead;

    Playout(
            Speaker speaker,
            FrameLayout layout,
            int channels,
            Settings settings,
            double jitterBufferSeconds,
            Clock clock,
            Meters meters) {
        this.speaker = speaker;
        this.clock = clock;
        this.meters = meters;
        resamplers = new Resampler[channels];
        Arrays.setAll(resamplers, channel -> new Resampler(layout.sampleRate(), speaker.sampleRate(), layout.hop()));
        controller = new DriftController((double) layout.hop() / layout.sampleRate());
        concealer = new Concealer(speaker.sampleRate(), channels);
        resampled = new float[channels][resamplers[0].maxOutput()];
        madeUp = new float[channels][samples(4 * PIECE_SECONDS)];
        outlet = new Outlet(speaker, Math.max(resampled[0].length, madeUp[0].length), settings, clock);
        resamplerSeconds = (double) resamplers[0].delay() / layout.sampleRate();
        lead = samples(resamplerSeconds + (double) (layout.delay() - layout.hop()) / layout.sampleRate());
        setJitterBuffer(jitterBufferSeconds);
    }

    /** Returns a line that gets all that is played from now on, for a microphone of this layout. */
    FarEndLine tap(FrameLayout layout) {
        return outlet.tap(layout, Math.min(MOST_LEAD_SECONDS, jitterBufferSeconds / 2));
    }

    /** Takes over the balance and the ceiling. */
    void adjust(Settings settings) {
        outlet.adjust(settings);
    }

    /** Sets how late a hop may be, as far as the speaker's buffer allows. A change is a short gap or cut. */
    void setJitterBuffer(double seconds) {
        double granted = Math.min(seconds, speaker.capacitySeconds());
        aligned &= granted == jitterBufferSeconds;
        jitterBufferSeconds = granted;
    }

    /**
     * Plays a hop, or as much of it as is not stale, and says whether the speaker is still there.
     *
     * @param tickSeconds how much audio the microphone delivers at a time
     */
    boolean play(float[][] hop, long dueNanos, double tickSeconds) {
        if (!speaker.hasClock()) {
            int count = resample(hop);
            int skipped = Math.min(lead, count);
            lead -= skipped;
            return write(resampled, skip(skipped, count));
        }
        long now = clock.nanos();
        double left = secondsLeft(now);
        targetSeconds = tickSeconds + jitterBufferSeconds;
        double excess = (now - dueNanos) * 1e-9 + left - targetSeconds;
        if (aligned) {
            controller.update(excess, Math.min(speaker.tickSeconds(), DOUBTED_SHARE * jitterBufferSeconds));
            aligned = !controller.hasJumped();
        }
        int count = resample(hop);
        if (aligned) {
            return pass(count);
        }
        catchingUpSince = catchingUp && left < targetSeconds ? catchingUpSince : now;
        catchingUp = true;
        boolean givesUp = (now - catchingUpSince) * 1e-9 > CATCHING_UP_SECONDS;
        return realign(count, samples(givesUp ? Math.min(0, excess) : excess));
    }

    /** Returns how long it is until {@link #attend} must be called, unless a hop comes first. */
    long nanosUntilNeeded() {
        long untilLow = speaker.dryNanos() - clock.nanos() - (long) (1e9 * reserveSeconds());
        return speaker.hasClock() ? Math.min(untilLow, speaker.nanosUntilLook()) : Long.MAX_VALUE;
    }

    /** Keeps the speaker going while no hop comes, and says whether it is still there. */
    boolean attend() {
        if (speaker.nanosUntilLook() <= 0) {
            speaker.look();
        }
        double lacking = reserveSeconds() - secondsLeft(clock.nanos());
        if (lacking < 0) {
            return true;
        }
        beginGap();
        gapSeconds += lacking + PIECE_SECONDS;
        return conceal(samples(lacking + PIECE_SECONDS));
    }

    double jitterBufferSeconds() {
        return jitterBufferSeconds;
    }

    /** Returns the time from the capture of a frame's last sample to the sound of its hop's first. */
    double delaySeconds() {
        return targetSeconds + controller.excessSeconds() + resamplerSeconds + speaker.latencySeconds();
    }

    double drift() {
        return controller.drift();
    }

    /** Skips the samples by which the delay is too long, or makes up those by which it is too short. */
    private boolean realign(int count, int surplus) {
        concealer.interrupt();
        if (surplus >= count) {
            meters.droppedHops.addAndGet(heard ? 1 : 0);
            return true;
        }
        aligned = true;
        heard = true;
        catchingUp = false;
        gapSeconds = 0;
        controller.realigned();
        return conceal(-surplus) && pass(skip(Math.max(0, surplus), count));
    }

    private int resample(float[][] hop) {
        int count = 0;
        for (int channel = 0; channel < hop.length; channel++) {
            count = resamplers[channel].process(
                    hop[channel], hop[channel].length, controller.stretch(), resampled[channel]);
        }
        return count;
    }

    /** Drops the first of so many resampled samples, and returns how many are left. */
    private int skip(int skipped, int count) {
        for (float[] channel : resampled) {
            System.arraycopy(channel, skipped, channel, 0, count - skipped);
        }
        return count - skipped;
    }

    /** Returns how long the speaker can go on, and takes note if it has run dry. */
    private double secondsLeft(long now) {
        double left = (speaker.dryNanos() - now) * 1e-9;
        if (left < 0) {
            beginGap();
            concealer.silence();
        }
        return Math.max(0, left);
    }

    /** The longer a gap lasts, the less it matters to end it soon, and the more not to be late for the speaker. */
    private double reserveSeconds() {
        return Math.min(jitterBufferSeconds / 2, LAST_MOMENT_SECONDS + gapSeconds / 2);
    }

    private void beginGap() {
        meters.gaps.addAndGet(aligned ? 1 : 0);
        aligned = false;
    }

    private boolean conceal(int count) {
        boolean present = true;
        for (int left = count; left > 0 && present; left -= madeUp[0].length) {
            int part = Math.min(left, madeUp[0].length);
            concealer.fill(madeUp, part);
            present = write(madeUp, part);
        }
        return present;
    }

    private boolean pass(int count) {
        concealer.pass(resampled, count);
        long before = underruns;
        boolean present = write(resampled, count);
        if (underruns != before) {
            aligned = false;
        }
        return present;
    }

    private boolean write(float[][] samples, int count) {
        boolean present = outlet.write(samples, count);
        meters.dropouts.addAndGet(speaker.xruns() - underruns);
        underruns = speaker.xruns();
        return present;
    }

    private int samples(double seconds) {
        return (int) Math.round(seconds * speaker.sampleRate());
    }
}
