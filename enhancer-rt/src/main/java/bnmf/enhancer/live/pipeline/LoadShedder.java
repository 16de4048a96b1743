package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.chain.Effort;

/** Trades quality for time, a step at a time, when processing cannot keep up, and takes it back when it can. */
final class LoadShedder {
    private static final Effort[] EFFORTS = Effort.values();
    private static final double SMOOTHING_SECONDS = 0.25;
    private static final double OVERLOADED = 0.7;

    /** No step saves more than half of the work, so taking one back from here does not overload again. */
    private static final double RELAXED = 0.3;

    private static final double SECONDS_BETWEEN_CUTS = 0.4;
    private static final double RELAXED_SECONDS = 3;

    private final double hopSeconds;
    private double load;
    private double sinceCut;
    private double relaxedFor;
    private int level;

    LoadShedder(double hopSeconds) {
        this.hopSeconds = hopSeconds;
    }

    /** Takes the time that the last hop took, and returns the effort for the next. */
    Effort update(double workSeconds) {
        // One long pause is a stall, not an overload.
        load += (Math.min(workSeconds / hopSeconds, 2) - load) * hopSeconds / SMOOTHING_SECONDS;
        sinceCut += hopSeconds;
        relaxedFor = load < RELAXED ? relaxedFor + hopSeconds : 0;
        if (load > OVERLOADED && sinceCut > SECONDS_BETWEEN_CUTS && level < EFFORTS.length - 1) {
            level++;
            sinceCut = 0;
        } else if (relaxedFor > RELAXED_SECONDS && level > 0) {
            level--;
            relaxedFor = 0;
        }
        return EFFORTS[level];
    }

    double load() {
        return load;
    }
}
