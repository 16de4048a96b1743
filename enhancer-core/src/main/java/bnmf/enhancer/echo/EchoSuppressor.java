package bnmf.enhancer.echo;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.chain.Stage;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Shared;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.network.Network;
import bnmf.enhancer.network.Output;
import bnmf.enhancer.network.StoredNetwork;
import bnmf.enhancer.settings.EchoState;
import bnmf.enhancer.stft.FullSpectrum;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Subbands;
import java.util.List;

/**
 * Takes out the echo that the canceller leaves: the late reverberation, the distortion, and all of it while the filter is
 * still learning. A small network gives a gain for each band.
 *
 * <p>It is two stages. The first lowers the spectrum that the BNMF-HMM and the refiner see, so echo is not learned as noise
 * and does not count as speech. The second puts the same gains on theirs, after the limit on attenuation: that is for
 * noise, and an echo that is only as far down as the noise can still be understood.
 */
public final class EchoSuppressor implements Stage {
    /** The name of the network's file, which lies beside the other models. */
    public static final String FILE = "echo.weights";

    /** As in training. */
    private static final float LEAST_GAIN = 1e-4f;

    private static final Shared<Network> NETWORKS = new Shared<>();

    /** The power that is taken out is followed over about a second. */
    private static final float KEPT = 0.985f;

    /** What is this far under the microphone's power of the last second, 27 dB, is as likely a remnant of the echo as a talker. */
    private static final float FAINT = 0.002f;

    private final Kernels kernels;
    private final EchoCanceller canceller;
    private final Network network;
    private final float[][] values;
    private final EchoFeatures features;
    private final Output logOdds;
    private final float[] bandGains = new float[Subbands.COUNT];
    private final float[] nextGains = new float[Subbands.COUNT];
    private final FullSpectrum mask = new FullSpectrum();
    private final float[] kept = Spectra.create();

    /** Turns a power in this frame's spectrum into one on the scale of the microphone's. */
    private float toMicrophone;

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

    /** Returns the stage that goes just before synthesis. */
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
            logOdds.read(values, nextGains);
            kernels.logistic(nextGains);
            boolean holds = canceller.isAwaited();
            for (int b = 0; b < bandGains.length; b++) {
                // While the far end is late, nothing tells its echo from a talker, so no gain may rise.
                bandGains[b] = Math.min(nextGains[b] + LEAST_GAIN, holds ? bandGains[b] : 2);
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
        Channel first = canceller.channels[0];
        float[] magnitudes = frame.spectra.magnitudes().bins();
        toMicrophone = Math.min(first.before, first.after) / (Sums.dot(magnitudes, magnitudes) + Spectra.TINY);
        if (frame.phase() == 0 && canceller.hasPath() && canceller.far.sounds(canceller.delay.guess())) {
            heardPower = KEPT * heardPower + first.before;
            leftPower = KEPT * leftPower + powerKept(magnitudes, mask.bins()) + Spectra.TINY;
            reduction = Math.max(1, heardPower / leftPower);
        }
    }

    /** Returns the power that some gains leave of this frame's magnitudes, on the microphone's scale. */
    private float powerKept(float[] magnitudes, float[] gains) {
        for (int k = 0; k < kept.length; k++) {
            kept[k] = magnitudes[k] * gains[k];
        }
        return toMicrophone * Sums.dot(kept, kept);
    }

    /** The refiner knows no levels, so it would take even a faint remnant of the echo for speech. Here that is set right. */
    private final class Gains implements Stage {
        /** A first word has up to half a second, and a far end that talks is over -45 dBFS. */
        private static final int FIRST_WORD_STEPS = 31;

        private static final float TALKING = 3e-5f;

        /** A probability of speech that starts no turn. */
        private static final float UNSURE = 0.25f;

        private int firstSteps;

        @Override
        public String name() {
            return "echo gains";
        }

        @Override
        public void process(Frame frame) {
            if (masks) {
                float power = powerKept(frame.spectra.magnitudes().bins(), frame.gains.bins());
                float faint = FAINT * Math.max(canceller.channels[0].before, (1 - KEPT) * heardPower);
                frame.speechProbability = Math.min(frame.speechProbability, power / (power + faint));
                if (frame.speechProbability > UNSURE && mayBeFirstWord(frame)) {
                    frame.speechProbability = UNSURE;
                }
                frame.gains.multiply(mask);
                frame.echoGains = mask;
            }
        }

        @Override
        public void reset() {
            masks = false;
            firstSteps = 0;
        }

        /** Until the path is known, a voice just after the far end's may be its echo. A talker loses no more than the first word. */
        private boolean mayBeFirstWord(Frame frame) {
            if (firstSteps >= FIRST_WORD_STEPS || canceller.state() == EchoState.NONE) {
                return false;
            }
            boolean talks = false;
            for (int age = 0; age < FarEndHistory.WINDOW && !talks; age++) {
                talks = canceller.far.power(age) > TALKING;
            }
            firstSteps += talks && frame.phase() == 0 ? 1 : 0;
            return talks && canceller.channels[0].path.age() < FIRST_WORD_STEPS;
        }
    }
}
