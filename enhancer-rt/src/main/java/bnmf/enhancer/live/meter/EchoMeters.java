package bnmf.enhancer.live.meter;

import java.util.Optional;
import java.util.OptionalDouble;

/** The part of the {@link Meters} that tells of echo cancellation. */
public final class EchoMeters {
    public volatile boolean on;

    /** The output that is listened to, if the far end is not the pipeline's own. */
    public volatile String loudspeaker = "";

    /** Why none is, or nothing. */
    public volatile String trouble = "";

    /** NaN while no echo has been found. */
    public volatile double delaySeconds = Double.NaN;

    /** A factor in power. */
    public volatile double reduction = 1;

    public volatile double howlGuardDb;

    /**
     * The state of echo cancellation at one moment.
     *
     * @param loudspeaker the output that is listened to, or nothing
     * @param delayMillis from the loudspeaker to the microphone, once an echo has been found
     * @param reductionDb by how much the sound was lowered in about the last second with an echo
     * @param howlGuardDb by how much the output is turned down so that it does not howl
     */
    public record Echo(String loudspeaker, OptionalDouble delayMillis, double reductionDb, double howlGuardDb) {}

    Optional<Echo> read() {
        double delay = delaySeconds;
        return on
                ? Optional.of(new Echo(
                        loudspeaker,
                        Double.isNaN(delay) ? OptionalDouble.empty() : OptionalDouble.of(1000 * Math.max(0, delay)),
                        10 * Math.log10(reduction),
                        howlGuardDb))
                : Optional.empty();
    }
}
