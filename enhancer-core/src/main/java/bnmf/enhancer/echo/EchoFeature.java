package bnmf.enhancer.echo;

import static bnmf.enhancer.stft.Subbands.COUNT;

import bnmf.enhancer.network.NamedFeature;

/** What the echo suppressor is told. The error is what the canceller leaves, and most features compare it with something. */
public enum EchoFeature implements NamedFeature {
    /** The error over its running level. */
    LOUDNESS(COUNT),
    /** The error over the echo that was predicted. */
    OVER_ECHO(COUNT),
    /** The error over the part of it that the filter's uncertainty explains. */
    OVER_UNCERTAINTY(COUNT),
    /** The error over the far end at the echo's lag. */
    OVER_FAR(COUNT),
    /** The error over that of the last step. */
    CHANGE(COUNT),
    /** The cosine of the angle between the error and the predicted echo. */
    IN_PHASE(COUNT),
    /** The error over what a room would still echo of that far end. */
    OVER_FAR_PAST(COUNT),
    /** The error over the far end's peak of the last half second, which needs no lag. */
    OVER_FAR_PEAK(COUNT),
    /** The error over its own recent minimum. */
    OVER_FLOOR(COUNT),
    /** The same over the predicted echo's past. */
    OVER_ECHO_PAST(COUNT),
    /** The mean of {@link #OVER_ECHO} in each of 24 wide bands. */
    WIDE_OVER_ECHO(24),
    WIDE_CHANGE(24),
    LOW_LATENCY(1),
    /** Whether the lag is known and for how long, the evidence for it, and how much of the far end has been heard. */
    PROGRESS(4),
    /** How much a new sound resembles the far end at any delay, for how long, and how little the filter explains. */
    DOUBT(3);

    private final int size;

    EchoFeature(int size) {
        this.size = size;
    }

    @Override
    public int size() {
        return size;
    }
}
