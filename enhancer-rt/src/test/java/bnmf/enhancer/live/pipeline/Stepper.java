package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.meter.HopTimes;
import bnmf.enhancer.stft.SlidingFrame;

/** Runs mono through a live engine. Its time stands still, so no work is shed on a busy machine. */
final class Stepper implements Clock {
    private final LiveEngine live;
    private final SlidingFrame frame;

    Stepper(LiveEngine live) {
        this.live = live;
        frame = new SlidingFrame(live.layout());
    }

    /** Takes a whole number of hops. */
    float[] run(float[] input) {
        int hop = live.layout().hop();
        float[] output = new float[input.length];
        for (int at = 0; at < input.length; at += hop) {
            frame.add(input, at, 1, hop);
            System.arraycopy(
                    live.process(new float[][] {frame.samples()}, new HopTimes(), this)[0], 0, output, at, hop);
        }
        return output;
    }

    @Override
    public long nanos() {
        return 0;
    }

    @Override
    public void sleep(long nanos) {}
}
