package bnmf.enhancer.live.latency;

import bnmf.enhancer.chain.Effort;
import bnmf.enhancer.live.meter.Reading;
import bnmf.enhancer.settings.Latency;
import java.util.OptionalDouble;

/**
 * How one delay mode did on the devices.
 *
 * @param reading the pipeline's at the end, with the last jitter buffer that was tried
 * @param load the mean share of the time that processing took
 * @param held whether that buffer lasted without a gap or a dropout
 * @param roundTripMillis the true delay, if the probe came back
 */
public record Trial(Latency latency, Reading reading, double load, boolean held, OptionalDouble roundTripMillis) {
    /** Over this, other work on the machine would soon make the engine shed some of its own. */
    private static final double MOST_LOAD = 0.5;

    /** Returns the delay from microphone to ear: the true one if it is known, and else what the devices let be seen. */
    public double delayMillis() {
        return roundTripMillis.orElse(reading.delayMillis());
    }

    /** Says whether the mode is fit for use here. */
    public boolean works() {
        return held && load < MOST_LOAD && reading.effort() == Effort.FULL;
    }
}
