package bnmf.enhancer.live.pipe;

import bnmf.enhancer.live.device.Clock;
import java.util.Arrays;

/**
 * Gives a writer's samples at an even pace, however they come, and so has a clock that a speaker can follow. The pace is the
 * writer's own, held so that the latest of its bursts comes just in time. While the writer pauses there is silence.
 */
final class PacedMicrophone extends PipeMicrophone {
    /** How long before its time the latest burst should be there. */
    private static final double SLACK_NANOS = 25e6;

    /** The slack is judged once a second, and steered by the least of so many. */
    private static final long WINDOW_NANOS = 1_000_000_000;

    private static final int WINDOWS = 10;

    /** An error is steered out over this time, by at most this share of the pace. The speaker's side follows that smoothly. */
    private static final double STEERING_NANOS = 20e9;

    private static final double MOST_HASTE = 0.001;

    /** What piled up before the start is cut out if it is this much. Later only more is, since a writer may be late again. */
    private static final double FIRST_CUT_NANOS = 10e6;

    private static final double LATER_CUT_NANOS = 250e6;

    /** Two windows whose slack is this much alike show a writer who keeps time. One who gives a sentence at once does not. */
    private static final double STEADY_NANOS = 60e6;

    private final Clock clock;
    private final double[] slacks = new double[WINDOWS];
    private int judged;
    private double cutNanos = FIRST_CUT_NANOS;
    private double dueNanos;
    private double windowEnd;
    private double haste;
    private boolean starved = true;

    /** The silence that is still to be given before the next sample, and after the last. */
    private int gap;

    private int tail;
    private int mostQueued;
    private double latencySeconds;

    /** Takes for how long silence must follow the last sample, until that has been heard. */
    PacedMicrophone(Intake intake, double tailSeconds, Clock clock) {
        super(intake);
        this.clock = clock;
        tail = (int) (tailSeconds * sampleRate());
    }

    @Override
    public boolean start() {
        dueNanos = clock.nanos();
        windowEnd = dueNanos + WINDOW_NANOS;
        return true;
    }

    @Override
    public int read(float[] left, float[] right, int wanted) {
        if (closed || tail <= 0) {
            return GONE;
        }
        double before = Math.max(dueNanos, (double) (clock.nanos() - WINDOW_NANOS));
        dueNanos = before + wanted * intake.sampleNanos * (1 - haste);
        while (clock.nanos() < (long) dueNanos) {
            clock.sleep((long) dueNanos - clock.nanos());
        }
        mostQueued = Math.max(mostQueued, intake.queue.size());
        if (starved && intake.queue.size() > 0) {
            starved = false;
            gap = (int) Math.max(0, (SLACK_NANOS - slackAt(before, intake.takeLateness())) / intake.sampleNanos);
            judged = 0;
        }
        int silent = starved ? wanted : Math.min(gap, wanted);
        gap = Math.max(0, gap - silent);
        Arrays.fill(left, 0, wanted, 0f);
        Arrays.fill(right, 0, wanted, 0f);
        starved |= silent + intake.queue.read(left, right, silent, wanted - silent) < wanted;
        tail -= intake.isSpent() ? wanted : 0;
        if (dueNanos >= windowEnd) {
            windowEnd = dueNanos + WINDOW_NANOS;
            judge();
        }
        return wanted;
    }

    @Override
    public long capturedNanos() {
        return (long) dueNanos;
    }

    @Override
    public double latencySeconds() {
        return latencySeconds;
    }

    /** Returns how long before its time a block of this lateness came, if the next sample is given now. */
    private double slackAt(double now, long lateness) {
        return lateness == Intake.NOTHING ? 0 : now - (intake.queue.taken() - gap) * intake.sampleNanos - lateness;
    }

    private void judge() {
        latencySeconds = (double) mostQueued / sampleRate();
        mostQueued = 0;
        long lateness = starved ? Intake.NOTHING : intake.takeLateness();
        if (intake.takeHeldUp() || intake.ended || lateness == Intake.NOTHING) {
            judged = 0;
            return;
        }
        double slack = slackAt(dueNanos, lateness);
        double last = judged == 0 ? Double.NaN : slacks[(judged - 1) % WINDOWS];
        slacks[judged++ % WINDOWS] = slack;
        double surplus = Math.min(slack, last) - SLACK_NANOS;
        if (Math.abs(slack - last) < STEADY_NANOS) {
            if (surplus > cutNanos) {
                intake.queue.skip((int) (surplus / intake.sampleNanos));
                judged = 0;
            }
            cutNanos = LATER_CUT_NANOS;
        }
        double least = judged == 0 ? SLACK_NANOS : slack;
        for (int window = 0; window < Math.min(judged, WINDOWS); window++) {
            least = Math.min(least, slacks[window]);
        }
        haste = Math.max(-MOST_HASTE, Math.min(MOST_HASTE, (least - SLACK_NANOS) / STEERING_NANOS));
    }
}
