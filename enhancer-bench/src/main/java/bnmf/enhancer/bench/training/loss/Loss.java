package bnmf.enhancer.bench.training.loss;

import static bnmf.enhancer.stft.Subbands.COUNT;

import bnmf.enhancer.bench.training.data.Chunk;
import bnmf.enhancer.bench.training.data.Target;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.stft.Subbands;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What training minimises: several views of the error, each blind where another sees. An instance is for one thread. */
public final class Loss {
    /** Keeps a gain's logarithm finite. */
    private static final float LEAST_GAIN = 1e-4f;

    /** The terms, with their usual weights. */
    public enum Part {
        COMPRESSED(40),
        OVER_ATTENUATION(0),
        ERROR_DB(0.3f),
        TOP_ERROR_DB(2),
        ENVELOPE(80),
        DISTURBANCE(26),
        RESIDUE(0.8f),
        DROPOUT(0.4f),
        SPEECH(1.5f);

        private final float usualWeight;

        Part(float usualWeight) {
            this.usualWeight = usualWeight;
        }
    }

    private final Kernels kernels;
    private final float[] weights = new float[Part.values().length];
    private final List<Term> terms;
    private final Estimate[] estimates;
    private final Resynthesis resynthesis;

    /** Creates the loss of chunks of so many frames, in which some terms have other weights than usual. */
    public Loss(Kernels kernels, int frames, Map<Part, Float> otherWeights) {
        this.kernels = kernels;
        for (Part part : Part.values()) {
            weights[part.ordinal()] = otherWeights.getOrDefault(part, part.usualWeight);
        }
        terms = List.of(
                new CompressedError(kernels, false),
                new CompressedError(kernels, true),
                new ErrorLevel(0, COUNT, 1e-4),
                new ErrorLevel(Subbands.MODELLED, COUNT, 1e-6),
                new EnvelopeError(),
                new Disturbance(kernels),
                new FrameLevel(1, 3e-6),
                new FrameLevel(-1, 3e-4));
        estimates = Stream.generate(Estimate::new).limit(frames).toArray(Estimate[]::new);
        resynthesis = new Resynthesis(frames);
    }

    /**
     * Measures a chunk of one sequence, and replaces the network's outputs with the loss's slopes for them.
     *
     * @param logOdds by frame and band
     * @param speech the probability of speech in each frame
     * @return each {@link Part}, times its weight
     */
    public double[] measure(float[][] logOdds, float[][] speech, Chunk truth) {
        Target[] targets = truth.targets();
        float[][] gains = logOdds;

        for (int t = 0; t < gains.length; t++) {
            kernels.logistic(gains[t]);
            for (int b = 0; b < COUNT; b++) {
                gains[t][b] += LEAST_GAIN;
            }
            estimates[t].set(gains[t], targets[t]);
        }
        if (truth.overlaps()) {
            resynthesis.hear(gains, targets, estimates);
        }
        double[] parts = new double[weights.length];
        for (int n = 0; n < terms.size(); n++) {
            parts[n] = weights[n] == 0 ? 0 : weights[n] * terms.get(n).measure(estimates, targets, weights[n]);
        }
        for (int t = 0; t < gains.length; t++) {
            estimates[t].passBack(gains[t], targets[t]);
        }
        if (truth.overlaps()) {
            resynthesis.passBack(targets, estimates);
        }
        for (int t = 0; t < gains.length; t++) {
            for (int b = 0; b < COUNT; b++) {
                float gain = gains[t][b];
                logOdds[t][b] = estimates[t].gainSlopes[b] * (gain - LEAST_GAIN) * (1 + LEAST_GAIN - gain);
            }
        }
        parts[Part.SPEECH.ordinal()] = crossEntropy(speech, targets, weights[Part.SPEECH.ordinal()]);
        return parts;
    }

    /** Returns how much noise there is to remove in a chunk, on the scale of {@link Part#COMPRESSED}. */
    public double unprocessed(Chunk truth) {
        Target[] targets = truth.targets();
        float[] gains = new float[COUNT];
        Arrays.fill(gains, 1f);
        for (int t = 0; t < targets.length; t++) {
            estimates[t].set(gains, targets[t]);
        }
        return weights[0] * terms.get(0).measure(estimates, targets, 0);
    }

    private static double crossEntropy(float[][] speech, Target[] targets, float weight) {
        double sum = 0;
        for (int t = 0; t < speech.length; t++) {
            double truth = targets[t].speechProbability();
            double yes = speech[t][0] + 1e-6;
            double no = 1.0 - speech[t][0] + 1e-6;
            sum -= truth * Math.log(yes) + (1 - truth) * Math.log(no);
            speech[t][0] = (float) (weight * ((1 - truth) / no - truth / yes) / speech.length);
        }
        return weight * sum / speech.length;
    }
}
