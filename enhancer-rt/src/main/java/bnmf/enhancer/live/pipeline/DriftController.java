package bnmf.enhancer.live.pipeline;

/**
 * Holds the delay at its target when the two devices' clocks differ, by stretching the audio very slightly.
 *
 * <p>Until the delay strays, the stretch is exactly one, so that devices that share a clock are never resampled. From
 * then on a slow proportional-integral loop steers, and it keeps the drift that it has learned across gaps.
 */
final class DriftController {
    private static final double SMOOTHING_SECONDS = 1;

    /** With the integral gain at a quarter of its square, the loop is critically damped. It settles in about 30 s. */
    private static final double PROPORTIONAL_GAIN = 0.2;

    private static final double INTEGRAL_GAIN = PROPORTIONAL_GAIN * PROPORTIONAL_GAIN / 4;

    /** Five cents of pitch, which is not heard. */
    private static final double MOST_STRETCH = 0.003;

    /** The devices' clocks are known to about this at best. */
    private static final double DEAD_BAND_SECONDS = 0.001;

    /** An error that lies this far outside the dead band, for this long, is no drift: a device has lost time. */
    private static final double JUMP_SECONDS = 0.006;

    private static final double JUMP_LASTS_SECONDS = 0.3;

    private final double hopSeconds;
    private double smoothed;
    private double drift;
    private double jumpedFor;
    private boolean steering;

    DriftController(double hopSeconds) {
        this.hopSeconds = hopSeconds;
    }

    /** Takes by how much this hop's delay is over the target, and how much more of that may be an error of measurement. */
    void update(double excessSeconds, double doubtSeconds) {
        double deadBand = DEAD_BAND_SECONDS + doubtSeconds;
        if (Math.abs(excessSeconds) > deadBand + JUMP_SECONDS) {
            jumpedFor += hopSeconds;
            return;
        }
        jumpedFor = 0;
        smoothed += (excessSeconds - smoothed) * hopSeconds / SMOOTHING_SECONDS;
        steering |= Math.abs(smoothed) > deadBand;
        if (steering) {
            drift = limited(drift - INTEGRAL_GAIN * smoothed * hopSeconds);
        }
    }

    /** Returns how many samples to play for each one captured. */
    double stretch() {
        return steering ? 1 + limited(drift - PROPORTIONAL_GAIN * smoothed) : 1;
    }

    /** Says whether the error is one to cut out, because steering would take too long. */
    boolean hasJumped() {
        return jumpedFor > JUMP_LASTS_SECONDS;
    }

    /** Returns by how much the smoothed delay is over its target. */
    double excessSeconds() {
        return smoothed;
    }

    /** Returns by what share the speaker's clock is faster than the microphone's. */
    double drift() {
        return drift;
    }

    /** Forgets the error, after the delay was set right. */
    void realigned() {
        smoothed = 0;
        jumpedFor = 0;
    }

    private static double limited(double stretch) {
        return Math.max(-MOST_STRETCH, Math.min(MOST_STRETCH, stretch));
    }
}
