package bnmf.enhancer.refine;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Shared;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Network;
import bnmf.enhancer.network.Output;
import bnmf.enhancer.refine.format.RefinerFormat;
import bnmf.enhancer.stft.Filter;
import bnmf.enhancer.stft.Subbands;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The refiner: a gain for each of the {@link Subbands}, from the network that a model describes. Most of it runs every
 * 16 ms. With low latency only its last, light layers see the frames in between. Otherwise its second stage, if it has one,
 * gives a {@link Filter}. In a {@link Lull} it hardly runs.
 */
public final class BandRefiner implements Refiner {
    private static final Shared<Network> NETWORKS = new Shared<>();

    private final Kernels kernels;
    private final Network network;
    private final float[][] values;
    private final Features features;
    private final Output logOdds;
    private final Output speech;
    private final @Nullable SecondStage secondStage;

    /** Versions before the fourth have none: they leave some noise, which their last answer would not follow. */
    private final @Nullable Lull lull;

    private final float[] bandGains = new float[Subbands.COUNT];
    private final float[] probability = new float[1];

    public BandRefiner(Kernels kernels, RefinerModel model, Frame frame) {
        this.kernels = kernels;
        List<String> outputs = RefinerFormat.outputsFor(frame.layout);
        network = NETWORKS.get(
                List.of(kernels.getClass(), model, outputs),
                () -> new Network(
                        kernels, RefinerFormat.networkOf(model.weights()).only(outputs)));
        Architecture architecture = network.architecture();
        features = new Features(kernels, frame, architecture);
        lull = model.version() >= 4 ? new Lull() : null;
        values = network.newState();
        logOdds = architecture.output(RefinerFormat.GAINS).get();
        speech = architecture.output(RefinerFormat.SPEECH).get();
        secondStage = RefinerFormat.filters(architecture) ? new SecondStage(architecture) : null;
    }

    @Override
    public void refine(Frame frame) {
        if (lull != null && lull.skips(frame)) {
            features.pass();
        } else {
            features.update();
            features.layOut(values);
            network.run(values, frame.phase() == 0 ? 0 : network.architecture().firstHopLayer());
        }
        logOdds.read(values, bandGains);
        kernels.logistic(bandGains);
        Subbands.spread(bandGains, frame.gains.bins(), frame.gains.top());
        speech.read(values, probability);
        frame.speechProbability = probability[0];
        if (lull != null) {
            lull.follow(frame, bandGains);
        }
        if (secondStage != null) {
            frame.filter = secondStage.read();
        }
        features.learn();
    }

    @Override
    public boolean filters() {
        return secondStage != null;
    }

    @Override
    public void reset() {
        features.reset();
        if (lull != null) {
            lull.reset();
        }
        network.reset(values);
    }

    /** The two outputs that make the filter: for the frame before, if the network has been left with those. */
    private final class SecondStage {
        private final Output gains;
        private final Output taps;
        private final float[] table;
        private final Filter filter;

        SecondStage(Architecture architecture) {
            gains = architecture.output(RefinerFormat.LATE_GAINS).orElse(logOdds);
            taps = architecture
                    .output(gains.equals(logOdds) ? RefinerFormat.FILTER : RefinerFormat.LATE_FILTER)
                    .get();
            table = new float[RefinerFormat.sizeOf(taps.name())];
            filter = new Filter(kernels, table.length);
        }

        Filter read() {
            gains.read(values, bandGains);
            taps.read(values, table);
            filter.set(bandGains, table);
            return filter;
        }
    }
}
