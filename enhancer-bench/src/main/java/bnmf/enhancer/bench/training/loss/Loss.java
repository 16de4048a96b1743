package bnmf.enhancer.bench.training.loss;

import static bnmf.enhancer.stft.Subbands.COUNT;
import static bnmf.enhancer.stft.Subbands.MODELLED;

import bnmf.enhancer.bench.training.data.Target;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * What training minimises: several views of the error, each blind where another sees. All work on the powers of bands,
 * so no gradient passes through a transform. An instance is for one thread.
 */
public final class Loss {
    /** Keeps a gain's logarithm finite. */
    private static final float LEAST_GAIN = 1e-4f;

    /** A frame 21 dB under the speech's level is as likely to count as speech as not. */
    private static final double SPEECH_POWER = 0.008 * Spectra.BINS;

    /** The terms, with their usual weights. */
    public enum Part {
        COMPRESSED(40),
        OVER_ATTENUATION(0),
        ERROR_DB(0.2f),
        TOP_ERROR_DB(0.4f),
        ENVELOPE(35),
        DISTURBANCE(5),
        SPEECH(1);

        private final float usualWeight;

        Part(float usualWeight) {
            this.usualWeight = usualWeight;
        }
    }

    private final Kernels kernels;
    private final float[] weights = new float[Part.values().length];
    private final List<Term> terms;

    /** Creates a loss in which some terms have other weights than usual. */
    public Loss(Kernels kernels, Map<Part, Float> otherWeights) {
        this.kernels = kernels;
        for (Part part : Part.values()) {
            weights[part.ordinal()] = otherWeights.getOrDefault(part, part.usualWeight);
        }
        terms = List.of(
                new CompressedError(kernels, false),
                new CompressedError(kernels, true),
                new ErrorLevel(0, COUNT, 1e-4),
                new ErrorLevel(MODELLED, COUNT, 1e-6),
                new EnvelopeError(),
                new Disturbance(kernels));
    }

    /**
     * Measures a chunk of one sequence, and replaces the network's outputs with the loss's slopes for them.
     *
     * @param logOdds by frame and band
     * @param speech the probability of speech in each frame
     * @return each {@link Part}, times its weight
     */
    public double[] measure(float[][] logOdds, float[] speech, Target[] targets) {
        float[][] gains = new float[logOdds.length][];
        for (int t = 0; t < gains.length; t++) {
            gains[t] = logOdds[t].clone();
            kernels.logistic(gains[t]);
            for (int b = 0; b < COUNT; b++) {
                gains[t][b] += LEAST_GAIN;
            }
            Arrays.fill(logOdds[t], 0f);
        }
        double[] parts = new double[weights.length];
        for (int n = 0; n < terms.size(); n++) {
            parts[n] = weights[n] == 0 ? 0 : weights[n] * terms.get(n).measure(gains, targets, weights[n], logOdds);
        }
        for (int t = 0; t < gains.length; t++) {
            for (int b = 0; b < COUNT; b++) {
                logOdds[t][b] *= (gains[t][b] - LEAST_GAIN) * (1 + LEAST_GAIN - gains[t][b]);
            }
        }
        parts[Part.SPEECH.ordinal()] = crossEntropy(speech, targets, weights[Part.SPEECH.ordinal()]);
        return parts;
    }

    /** Returns how much noise there is to remove in a chunk, on the scale of {@link Part#COMPRESSED}. */
    public double unprocessed(Target[] targets) {
        float[][] gains = new float[targets.length][COUNT];
        Arrays.stream(gains).forEach(frame -> Arrays.fill(frame, 1f));
        return weights[0] * terms.get(0).measure(gains, targets, 0, new float[targets.length][COUNT]);
    }

    private static double crossEntropy(float[] speech, Target[] targets, float weight) {
        double sum = 0;
        for (int t = 0; t < speech.length; t++) {
            double ratio = Disturbance.total(targets[t].wanted()) / SPEECH_POWER;
            double truth = ratio * ratio / (1 + ratio * ratio);
            double yes = speech[t] + 1e-6;
            double no = 1.0 - speech[t] + 1e-6;
            sum -= truth * Math.log(yes) + (1 - truth) * Math.log(no);
            speech[t] = (float) (weight * ((1 - truth) / no - truth / yes) / speech.length);
        }
        return weight * sum / speech.length;
    }
}
