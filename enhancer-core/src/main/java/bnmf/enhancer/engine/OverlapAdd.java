package bnmf.enhancer.engine;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.chain.Stage;
import bnmf.enhancer.stft.Filterbank;
import bnmf.enhancer.stft.FrameLayout;

/** Synthesis by the inverse STFT, which leaves the phase as it is. */
final class OverlapAdd implements Stage {
    private final FrameLayout layout;
    private final Filterbank filterbank;
    private final float[] gains;

    OverlapAdd(FrameLayout layout, Filterbank filterbank) {
        this.layout = layout;
        this.filterbank = filterbank;
        gains = new float[layout.bins()];
    }

    @Override
    public String name() {
        return "synthesis";
    }

    @Override
    public int delay() {
        return layout.delay();
    }

    @Override
    public void process(Frame frame) {
        filterbank.map().fromModel(frame.gains, gains);
        for (int channel = 0; channel < frame.output.length; channel++) {
            filterbank.transform(channel).synthesise(gains, frame.output[channel]);
        }
    }

    /** What overlaps the next frame is kept by the filterbank, which {@link Analysis} resets. */
    @Override
    public void reset() {}
}
