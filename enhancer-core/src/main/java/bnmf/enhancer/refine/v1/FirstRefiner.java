package bnmf.enhancer.refine.v1;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.network.Network;
import bnmf.enhancer.refine.Refiner;
import bnmf.enhancer.refine.format.FirstVersion;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.FullSpectrum;
import bnmf.enhancer.stft.Spectra;

/**
 * Runs a refiner of format version 1: two recurrent layers over the spectrum up to 8 kHz. Its network only ever sees
 * frames 16 ms apart: where they come more often, they are dealt out in turn to separate tracks, each with its own memory.
 */
public final class FirstRefiner implements Refiner {
    /**
     * Without its look-ahead the network lets more of a sudden noise through. Lower odds for speech win a part of that
     * back.
     */
    private static final float LOW_LATENCY_ODDS = 0.7f;

    private final Kernels kernels;
    private final Network network;
    private final float[] trust = Spectra.create();
    private final boolean lowLatency;
    private final Features[] features;
    private final float[][][] states;

    /** Creates the refiner of one stream. */
    public FirstRefiner(Kernels kernels, RefinerModel model, FrameLayout layout) {
        this.kernels = kernels;
        network = new Network(kernels, FirstVersion.read(model.weights()));
        lowLatency = layout.lowLatency();
        features = new Features[layout.hopsPerStep()];
        states = new float[features.length][][];
        for (int track = 0; track < features.length; track++) {
            features[track] = new Features(kernels, layout.lowLatency());
            states[track] = network.newState();
        }
    }

    @Override
    public void refine(Frame frame) {
        int track = frame.phase();
        float[] magnitudes = frame.spectra.magnitudes().bins();
        FullSpectrum allGains = frame.gains;
        float[] gains = allGains.bins();
        features[track].update(magnitudes, frame.noise.bins(), gains);
        findGains(features[track], states[track], gains);
        if (lowLatency) {
            for (int k = 0; k < gains.length; k++) {
                gains[k] = LOW_LATENCY_ODDS * gains[k] / (LOW_LATENCY_ODDS * gains[k] + 1 - gains[k]);
            }
        }
        float ceiling = fricativeGain(magnitudes, gains);
        for (int b = 0; b < allGains.top().length; b++) {
            allGains.top()[b] = Math.min(allGains.top()[b], ceiling);
        }
    }

    /** Each gain's log-odds are its band's offset plus its weighted cues. */
    private void findGains(Features heard, float[][] state, float[] gains) {
        System.arraycopy(heard.inputs(), 0, state[0], 0, FirstVersion.INPUTS);
        network.run(state, 0);
        float[] outputs = state[network.architecture().outputs().get(0).layer()];
        Bands.FINE.interpolate(outputs, 0, gains);
        for (int c = 0; c < Features.CUES; c++) {
            Bands.COARSE.interpolate(outputs, Bands.FINE.count() + c * Bands.COARSE.count(), trust);
            float[] cue = heard.cue(c);
            for (int k = 0; k < gains.length; k++) {
                gains[k] += trust[k] * cue[k];
            }
        }
        kernels.logistic(gains);
    }

    /** The network is deaf above 8 kHz. There, no more is kept than the share of the energy that is from 4 to 8 kHz. */
    private static float fricativeGain(float[] magnitudes, float[] gains) {
        float kept = 0;
        float total = 0;
        for (int k = Spectra.BINS / 2; k < Spectra.BINS; k++) {
            float power = magnitudes[k] * magnitudes[k] + Spectra.TINY * Spectra.TINY;
            kept += gains[k] * gains[k] * power;
            total += power;
        }
        return (float) Math.sqrt(kept / total);
    }

    @Override
    public boolean needsEveryHop() {
        return true;
    }

    @Override
    public void reset() {
        for (int track = 0; track < features.length; track++) {
            features[track].reset();
            network.reset(states[track]);
        }
    }
}
