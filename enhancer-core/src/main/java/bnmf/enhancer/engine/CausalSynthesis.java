package bnmf.enhancer.engine;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.chain.Stage;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.MinimumPhase;

/**
 * Synthesis with no look-ahead: the newest hop goes through the minimum-phase filter that has the frame's gains. So the
 * delay is that one hop, and the price is a phase that turns.
 */
final class CausalSynthesis implements Stage {
    private final Kernels kernels;
    private final FrameLayout layout;
    private final MinimumPhase design;
    private final float[] gains;
    private final float[] fadeIn;
    private final float[] fresh;
    private final float[] fading;
    private float[] response;
    private float[] lastResponse;
    private boolean started;

    CausalSynthesis(Kernels kernels, FrameLayout layout) {
        this.kernels = kernels;
        this.layout = layout;
        design = new MinimumPhase(kernels, layout.fftSize(), layout.step());
        gains = new float[layout.bins()];
        response = new float[layout.step()];
        lastResponse = new float[layout.step()];
        fresh = new float[Kernels.padded(layout.hop())];
        fading = new float[Kernels.padded(layout.crossfade())];
        fadeIn = new float[layout.crossfade()];
        for (int n = 0; n < fadeIn.length; n++) {
            fadeIn[n] = (float) (0.5 - 0.5 * StrictMath.cos(Math.PI * (n + 0.5) / fadeIn.length));
        }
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
        float[] spare = lastResponse;
        lastResponse = response;
        response = spare;
        frame.spectra.map().fromModel(frame.gains, gains);
        design.respond(gains, response);
        for (int channel = 0; channel < frame.output.length; channel++) {
            filter(frame.input[channel], frame.output[channel]);
        }
        started = true;
    }

    @Override
    public void reset() {
        started = false;
    }

    /** The kernel gives whole vectors, so each run starts a little early, and only its end is used. */
    private void filter(float[] samples, float[] hop) {
        kernels.convolve(samples, samples.length - fresh.length, response, fresh);
        System.arraycopy(fresh, fresh.length - hop.length, hop, 0, hop.length);
        int early = fading.length - fadeIn.length;
        kernels.convolve(samples, samples.length - hop.length - early, started ? lastResponse : response, fading);
        for (int n = 0; n < fadeIn.length; n++) {
            hop[n] = fading[early + n] + fadeIn[n] * (hop[n] - fading[early + n]);
        }
    }
}
