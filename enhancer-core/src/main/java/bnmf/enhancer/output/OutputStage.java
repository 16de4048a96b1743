package bnmf.enhancer.output;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.chain.Stage;

/** A stage after synthesis. It needs only the samples, so it can also run where there is no frame. It adds no delay. */
interface OutputStage extends Stage {
    /** Changes each channel's hop in place. */
    void process(float[][] hops, float speechProbability);

    @Override
    default void process(Frame frame) {
        process(frame.output, frame.speechProbability);
    }
}
