package bnmf.enhancer.echo;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.chain.Stage;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Shared;
import bnmf.enhancer.network.Network;
import bnmf.enhancer.network.Output;
import bnmf.enhancer.network.StoredNetwork;
import bnmf.enhancer.stft.FullSpectrum;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Subbands;
import java.util.List;

/**
 * Takes out the echo that the canceller leaves: the late reverberation, the distortion, and all of it while the filter is
 * still learning. A small network gives a gain for each band.
 *
 * <p>It is two stages. The first lowers the spectrum that the BNMF-HMM and the refiner see, so echo is not learned as noise
 * and does not count as speech. The second puts the same gains on theirs.
 */
public final class EchoSuppressor implements Stage {
    /** The name of the network's file, which lies beside the other models. */
    public static final String FILE = "echo.weights";

    /** As in training. */
    private static final float LEAST_GAIN = 1e-4f;

    private static final Shared<Network> NETWORKS = new Shared<>();

    /** The power that is taken out is followed over about a second. */
    private static final float KEPT = 0.985f;

    private final Kernels kernels;
    private final EchoCanceller canceller;
    private final Network network;
    private final float[][] values;
    private final EchoFeatures features;
    private final Output logOdds;
    private final float[] bandGains = new float[Subbands.COUNT];
    private final FullSpectrum mask = new FullSpectrum();
    private boolean masks;
    private boolean started;
    private float heardPower;
    private float leftPower;
    private volatile float reduction = 1;

    public EchoSuppressor(Kernels kernels, Frame frame, EchoCanceller canceller) {
        this.kernels = kernels;
        this.canceller = canceller;
        network = NETWORKS.get(List.of(kernels.getClass()), () -> new Network(kernels, StoredNetwork.builtIn(FILE)));
        values = network.newState();
        features = new EchoFeatures(kernels, frame, canceller, network.architecture());
        logOdds = network.architecture().output("gains").get();
    }

    /** Returns the stage that goes before the STFT. */
    public EchoCanceller canceller() {
        return canceller;
    }

    /** Returns by what factor in power the sound is lowered while an echo is there. Any thread may call it. */
    public float reduction() {
        return reduction;
    }

    /** Returns the stage that goes after the refiner. */
    public Stage gains() {
        return new Gains();
    }

    @Override
    public String name() {
        return "echo suppressor";
    }

    @Override
    public void process(Frame frame) {
        masks = frame.isAudible() && !canceller.far.isSilent();
        if (masks) {
            features.update(values);
            network.run(
                    values,
                    frame.phase() == 0 || !started ? 0 : network.architecture().firstHopLayer());
            started = true;
            logOdds.read(values, bandGains);
            kernels.logistic(bandGains);
            for (int b = 0; b < bandGains.length; b++) {
                bandGains[b] += LEAST_GAIN;
            }
            Subbands.spread(bandGains, mask.bins(), mask.top());
            measure(frame);
            frame.spectra.attenuate(mask);
        }
    }

    @Override
    public void reset() {
        features.reset();
        network.reset(values);
        started = false;
        heardPower = 0;
        leftPower = 0;
        reduction = 1;
    }

    private void measure(Frame frame) {
        if (frame.phase() == 0 && canceller.hasPath() && canceller.far.sounds(canceller.delay.guess())) {
            float[] magnitudes = frame.spectra.magnitudes().bins();
            float kept = 0;
            float whole = Spectra.TINY;
            for (int k = 0; k < Spectra.BINS; k++) {
                whole += magnitudes[k] * magnitudes[k];
                kept += magnitudes[k] * mask.bins()[k] * magnitudes[k] * mask.bins()[k];
            }
            heardPower = KEPT * heardPower + canceller.channels[0].before;
            leftPower = KEPT * leftPower
                    + Math.min(canceller.channels[0].before, canceller.channels[0].after) * kept / whole
                    + Spectra.TINY;
            reduction = Math.max(1, heardPower / leftPower);
        }
    }

    private final class Gains implements Stage {
        @Override
        public String name() {
            return "echo gains";
        }

        @Override
        public void process(Frame frame) {
            if (masks) {
                frame.gains.multiply(mask);
            }
        }

        @Override
        public void reset() {
            masks = false;
        }
    }
}
