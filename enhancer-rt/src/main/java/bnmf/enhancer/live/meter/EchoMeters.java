package bnmf.enhancer.live.meter;

import bnmf.enhancer.settings.EchoState;
import java.util.Optional;
import java.util.OptionalDouble;

/** The part of the {@link Meters} that tells of echo cancellation. */
public final class EchoMeters {
    /** An echo that has not been heard for this long is over, and more than a pause in the far end's speech. */
    private static final double OVER_SECONDS = 5;

    /** Half a dB. */
    private static final double LEAST_REDUCTION = 1.12;

    public volatile boolean on;

    /** The output that is listened to, if the far end is not the pipeline's own. */
    public volatile String loudspeaker = "";

    /** Why none is, or nothing. */
    public volatile String trouble = "";

    public volatile EchoState state = EchoState.UNKNOWN;

    /** NaN while there is no echo. */
    public volatile double delaySeconds = Double.NaN;

    /** A factor in power. */
    public volatile double reduction = 1;

    private double lastReduction = 1;
    private double secondsWithoutEcho;

    /**
     * The state of echo cancellation at one moment.
     *
     * @param loudspeaker the output that is listened to, or nothing
     * @param delayMillis from the loudspeaker to the microphone, while there is an echo
     * @param reductionDb by how much the sound was lowered in about the last second with an echo
     */
    public record Echo(String loudspeaker, EchoState state, OptionalDouble delayMillis, double reductionDb) {}

    /** Takes what the engine knows after a hop. Its reduction stands still while the loudspeaker is silent. */
    public void show(EchoState known, double foundDelaySeconds, double lastingReduction, double hopSeconds) {
        boolean isHeard = lastingReduction != lastReduction && lastingReduction > LEAST_REDUCTION;
        state = known;
        lastReduction = lastingReduction;
        secondsWithoutEcho = isHeard ? 0 : secondsWithoutEcho + hopSeconds;
        boolean isOver = secondsWithoutEcho > OVER_SECONDS;
        delaySeconds = isOver ? Double.NaN : foundDelaySeconds;
        reduction = isOver ? 1 : lastingReduction;
    }

    Optional<Echo> read() {
        double delay = delaySeconds;
        return on
                ? Optional.of(new Echo(
                        loudspeaker,
                        state,
                        Double.isNaN(delay) ? OptionalDouble.empty() : OptionalDouble.of(1000 * Math.max(0, delay)),
                        10 * Math.log10(reduction)))
                : Optional.empty();
    }
}
