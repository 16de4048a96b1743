package bnmf.enhancer.pipeline;

/**
 * Holds the output's fill steady when the two devices' clocks differ, by stretching the audio very slightly.
 *
 * <p>The target is the fill as measured just after a start or a jump, because devices report it with an offset of their own. Until
 * the fill strays from that, the stretch is exactly one, so that devices that share a clock are never resampled. From
 * then on a slow proportional-integral loop steers, and it keeps the drift that it has learned across restarts.
 */
final class DriftController {
    private static final double SKIPPED_SECONDS = 0.3;
    private static final double CALIBRATED_SECONDS = 1.5;
    private static final double SMOOTHING_SECONDS = 1;

    /** With the integral gain at a quarter of its square, the loop is critically damped. It settles in about 30 s. */
    private static final double PROPORTIONAL_GAIN = 0.2;

    private static final double INTEGRAL_GAIN = PROPORTIONAL_GAIN * PROPORTIONAL_GAIN / 4;

    /** Five cents of pitch, which is not heard. */
    private static final double MOST_STRETCH = 0.003;

    /** A sound server's readings wander by several milliseconds. A quarter of the cushion is let pass, up to this. */
    private static final double WIDEST_DEAD_BAND_SECONDS = 0.012;

    /** A fill that strays faster than this is a sound server whose readings are still settling. */
    private static final double FASTEST_DRIFT = 0.002;

    /** No clock moves the fill's quick average this far from its slow one; a sound server that rebuffers does. */
    private static final double JUMP_SECONDS = 0.005;

    private static final double QUICK_SECONDS = 0.25;

    private final double hopSeconds;
    private final double deadBandSeconds;
    private double age;
    private int calibrationHops;
    private double target;
    private double smoothed;
    private double quick;
    private double drift;
    private boolean steering;

    DriftController(double hopSeconds, double cushionSeconds) {
        deadBandSeconds = Math.min(WIDEST_DEAD_BAND_SECONDS, cushionSeconds / 4);
        this.hopSeconds = hopSeconds;
    }

    /** Takes the next reading of the fill, and returns the stretch for this hop. */
    double stretch(double fillSeconds) {
        quick += (fillSeconds - quick) * hopSeconds / (age == 0 ? hopSeconds : QUICK_SECONDS);
        age = age > 2 * SKIPPED_SECONDS && Math.abs(quick - smoothed) > JUMP_SECONDS ? hopSeconds : age + hopSeconds;
        if (isCalibrating()) {
            calibrationHops = age < SKIPPED_SECONDS ? 1 : calibrationHops + 1;
            target += (fillSeconds - target) / calibrationHops;
            smoothed = target;
            return 1 + drift;
        }
        smoothed += (fillSeconds - smoothed) * hopSeconds / SMOOTHING_SECONDS;
        double shortfall = target - smoothed;
        if (!steering && Math.abs(shortfall) > deadBandSeconds) {
            steering = age > CALIBRATED_SECONDS + deadBandSeconds / FASTEST_DRIFT;
            age = steering ? age : 0;
        }
        if (!steering) {
            return 1;
        }
        drift = limited(drift + INTEGRAL_GAIN * shortfall * hopSeconds);
        return 1 + limited(drift + PROPORTIONAL_GAIN * shortfall);
    }

    /** Says whether the target is still being measured. */
    boolean isCalibrating() {
        return age < CALIBRATED_SECONDS;
    }

    /** Returns by how much the smoothed fill is over its target. */
    double excessSeconds() {
        return smoothed - target;
    }

    /** Returns by what share the speaker's clock is faster than the microphone's. */
    double drift() {
        return drift;
    }

    /** Measures the target anew, after the output was emptied and primed. */
    void restart() {
        age = 0;
    }

    private static double limited(double stretch) {
        return Math.max(-MOST_STRETCH, Math.min(MOST_STRETCH, stretch));
    }
}
