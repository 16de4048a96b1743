package bnmf.enhancer.output;

import bnmf.enhancer.settings.Settings;

/** A stage after synthesis. It needs only the samples, adds no delay, and once built allocates nothing. */
interface OutputStage {
    /** Changes each channel's hop in place. */
    void process(float[][] hops, float speechProbability);

    /** Takes its part of new settings. What they make louder, it lets in over a second. */
    default void adopt(Settings settings) {}

    /** Returns to a cold start, at the values last set. */
    void reset();
}
