package bnmf.enhancer.engine;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.chain.Stage;
import bnmf.enhancer.stft.ComplexFilter;
import bnmf.enhancer.stft.Filterbank;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Stft;
import org.jspecify.annotations.Nullable;

/** Synthesis by the inverse STFT, which leaves the phase as it is but for the refiner's taps. */
final class OverlapAdd implements Stage {
    private final FrameLayout layout;
    private final Filterbank filterbank;
    private final float[] gains;
    private final @Nullable ComplexFilter filter;

    OverlapAdd(FrameLayout layout, Filterbank filterbank, boolean hasTaps) {
        this.layout = layout;
        this.filterbank = filterbank;
        gains = new float[layout.bins()];
        filter = hasTaps ? new ComplexFilter(layout, filterbank.channels()) : null;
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
        if (filter != null) {
            filter.setTaps(frame.taps);
        }
        for (int channel = 0; channel < frame.output.length; channel++) {
            Stft stft = filterbank.transform(channel);
            if (filter != null) {
                filter.apply(channel, gains, stft.spectrum());
                stft.synthesise(frame.output[channel]);
            } else {
                stft.synthesise(gains, frame.output[channel]);
            }
        }
    }

    @Override
    public void reset() {
        if (filter != null) {
            filter.reset();
        }
    }
}
