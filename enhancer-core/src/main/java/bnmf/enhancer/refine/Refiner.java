package bnmf.enhancer.refine;

import bnmf.enhancer.chain.Effort;
import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.chain.Stage;

/** The stage that corrects the BNMF-HMM's gains where noise changes faster than its model can. */
public interface Refiner extends Stage {
    /** Replaces the gains of a frame that is more than digital silence. */
    void refine(Frame frame);

    /** Says whether it needs the BNMF-HMM's estimates for the frames between two steps as well. */
    default boolean needsEveryHop() {
        return false;
    }

    /** Says whether it gives each frame a filter too. */
    default boolean filters() {
        return false;
    }

    @Override
    default String name() {
        return "refiner";
    }

    @Override
    default boolean runsAt(Effort effort) {
        return !effort.isAtMost(Effort.NO_REFINER);
    }

    @Override
    default void process(Frame frame) {
        if (frame.isAudible()) {
            refine(frame);
        }
    }
}
