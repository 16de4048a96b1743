package bnmf.enhancer.engine;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.chain.Stage;
import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.Filter;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.FullSpectrum;
import bnmf.enhancer.stft.Stft;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Synthesis by the inverse STFT, with the refiner's filter if there is one, and else with the gains. */
final class OverlapAdd implements Stage {
    private final FrameLayout layout;
    private final float[] gains;
    private final @Nullable FilterSynthesis filtering;

    /** With a look-ahead, each channel's spectrum waits here for a hop, and so do its gains and probability of speech. */
    private final Complex[] held;

    private final FullSpectrum heldGains = new FullSpectrum();
    private float heldSpeech;

    OverlapAdd(FrameLayout layout, int channels, boolean filters) {
        this.layout = layout;
        gains = new float[layout.bins()];
        filtering = filters ? new FilterSynthesis(layout, channels) : null;
        held = new Complex[layout.framesAhead() * channels];
        Arrays.setAll(held, channel -> new Complex(layout.bins()));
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
        FullSpectrum wanted = held.length > 0 ? heldGains : frame.gains;
        Filter filter = frame.filter;
        if (filtering != null) {
            hear(frame, filtering);
            wanted = filter == null ? wanted : filtering.gainsOf(filter, frame);
        }
        frame.spectra.map().fromModel(wanted, gains);
        for (int channel = 0; channel < frame.output.length; channel++) {
            Stft transform = frame.spectra.transform(channel);
            if (held.length > 0) {
                transform.spectrum().swap(held[channel]);
            }
            transform.spectrum().scale(gains);
            if (filtering != null && filter != null) {
                filtering.addNeighbours(filter, channel, transform.spectrum());
            }
            transform.synthesise(frame.output[channel]);
        }
        if (held.length > 0) {
            heldGains.copyFrom(frame.gains);
            float speech = heldSpeech;
            heldSpeech = frame.speechProbability;
            frame.speechProbability = speech;
        }
    }

    /** What overlaps the next frame is kept by the filterbank, which {@link Analysis} resets. */
    @Override
    public void reset() {
        for (Complex spectrum : held) {
            spectrum.clear();
        }
        heldSpeech = 0;
        if (filtering != null) {
            filtering.reset();
        }
    }

    /** A filter was made for the spectra that the echo suppressor left, and would bring back echo from any others. */
    private void hear(Frame frame, FilterSynthesis synthesis) {
        FullSpectrum echoGains = frame.echoGains;
        if (echoGains != null) {
            frame.spectra.map().fromModel(echoGains, gains);
        }
        for (int channel = 0; channel < frame.output.length; channel++) {
            Complex spectrum = frame.spectra.transform(channel).spectrum();
            if (echoGains != null) {
                spectrum.scale(gains);
            }
            synthesis.hear(channel, spectrum);
        }
    }
}
