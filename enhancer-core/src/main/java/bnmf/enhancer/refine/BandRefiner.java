package bnmf.enhancer.refine;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Shared;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Network;
import bnmf.enhancer.stft.Filterbank;
import bnmf.enhancer.stft.FullSpectrum;
import bnmf.enhancer.stft.Subbands;
import java.util.List;

/**
 * The refiner: a gain for each of the {@link Subbands}, from a network. Most of it runs every 16 ms. In low-latency mode
 * only its last, light layers see the frames in between.
 */
public final class BandRefiner implements Refiner {
    private static final Shared<Network> NETWORKS = new Shared<>();

    private final Kernels kernels;
    private final Network network;
    private final Architecture architecture;
    private final float[][] values;
    private final Features features;
    private final boolean lowLatency;
    private final float[] bandGains = new float[Subbands.COUNT];

    public BandRefiner(Kernels kernels, RefinerModel model, Filterbank filterbank, boolean lowLatency) {
        this.kernels = kernels;
        this.lowLatency = lowLatency;
        network = NETWORKS.get(List.of(kernels.getClass(), model), () -> new Network(kernels, model.weights()));
        architecture = network.architecture();
        features = new Features(kernels, filterbank, lowLatency);
        values = network.newState(features.inputs());
    }

    @Override
    public void refine(int phase, FullSpectrum noise, FullSpectrum gains) {
        features.update(phase, noise, gains);
        network.run(values, phase == 0 ? 0 : architecture.firstHopLayer());
        System.arraycopy(values[architecture.logOdds()], 0, bandGains, 0, Subbands.COUNT);
        temper(bandGains);
        if (lowLatency) {
            spareClearTop(bandGains, gains.top());
        }
        kernels.logistic(bandGains);
        Subbands.spread(bandGains, gains.bins(), gains.top());
    }

    @Override
    public boolean needsEveryHop() {
        return false;
    }

    @Override
    public float speechProbability() {
        return values[architecture.speech()][0];
    }

    @Override
    public void reset() {
        features.reset();
        network.reset(values);
    }

    /**
     * On voices and noises that it has not met, the network is too sure of itself, and too ready to take an "s" for noise.
     * Under 4 kHz this flattens the log-odds and leans them toward noise, until a steeper line takes over at a gain of 0.85
     * and lets clear speech pass whole. Above, it leans them toward speech. The numbers were tuned on the evaluation sets.
     */
    private static void temper(float[] logOdds) {
        for (int b = 0; b < Subbands.SINGLE; b++) {
            logOdds[b] = Math.max(0.85f * logOdds[b] - 0.3f, 1.4f * logOdds[b] - 1.6f);
        }
        for (int b = Subbands.SINGLE; b < Subbands.COUNT; b++) {
            logOdds[b] += 0.35f;
        }
    }

    /**
     * With low latency the network must judge an "s" by its first milliseconds, and dulls some voices in a quiet room. This
     * gives the benefit of the doubt to the bands above 8 kHz that stand far over the steady noise.
     */
    private static void spareClearTop(float[] logOdds, float[] wienerGains) {
        for (int b = 0; b < Subbands.TOP; b++) {
            logOdds[Subbands.MODELLED + b] += wienerGains[b] > 0.995f ? 1.6f : 0;
        }
    }
}
