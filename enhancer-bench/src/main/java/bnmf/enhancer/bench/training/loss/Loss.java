package bnmf.enhancer.bench.training.loss;

import static bnmf.enhancer.refine.format.RefinerFormat.FILTER;
import static bnmf.enhancer.refine.format.RefinerFormat.GAINS;
import static bnmf.enhancer.refine.format.RefinerFormat.LATE_FILTER;
import static bnmf.enhancer.refine.format.RefinerFormat.LATE_GAINS;
import static bnmf.enhancer.refine.format.RefinerFormat.SPEECH;
import static bnmf.enhancer.stft.Subbands.COUNT;

import bnmf.enhancer.bench.training.data.Chunk;
import bnmf.enhancer.bench.training.data.Target;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.refine.format.RefinerFormat;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Subbands;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** What training minimises: several views of the error, each blind where another sees. An instance is for one thread. */
public final class Loss {
    /** Keeps a gain's logarithm finite. */
    private static final float LEAST_GAIN = 1e-4f;

    /** The terms, with their usual weights. */
    public enum Part {
        COMPRESSED(600),
        OVER_ATTENUATION(0),
        ERROR_DB(0.6f),
        TOP_ERROR_DB(2),
        ENVELOPE(60),
        DISTURBANCE(5.5f),
        RESIDUE(2),
        DROPOUT(0.4f),
        SPEECH(4);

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
    private final Filtering newest;
    private final Filtering late;
    private final float[][] gains;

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
        newest = new Filtering(kernels, FrameLayout.MODEL, RefinerFormat.sizeOf(FILTER), frames);
        FrameLayout ahead = new FrameLayout(Spectra.SAMPLE_RATE, Latency.HIGH.millis());
        late = new Filtering(kernels, ahead, RefinerFormat.sizeOf(LATE_FILTER), frames);
        gains = new float[frames][COUNT];
    }

    /**
     * Measures a chunk of one sequence, and replaces the network's outputs with the loss's slopes for them. They are those of
     * one head: the gains alone, or the gains and the filter for the newest frame or for the one before.
     *
     * @param outputs by their names in {@link RefinerFormat}, and by frame
     * @param parts gets each {@link Part}, times its weight, added to it
     */
    public void measure(Map<String, float[][]> outputs, Chunk truth, double[] parts) {
        Function<String, float[][]> named = name -> Objects.requireNonNull(outputs.get(name), name);
        if (outputs.containsKey(FILTER)) {
            measureFilter(newest, named.apply(GAINS), named.apply(FILTER), truth, parts);
        } else if (outputs.containsKey(LATE_FILTER)) {
            measureFilter(late, named.apply(LATE_GAINS), named.apply(LATE_FILTER), truth, parts);
        } else {
            measureGains(named.apply(GAINS), truth, parts);
        }
        int speech = Part.SPEECH.ordinal();
        parts[speech] += crossEntropy(named.apply(SPEECH), truth.targets(), weights[speech]);
    }

    private void measureGains(float[][] logOdds, Chunk truth, double[] parts) {
        Target[] targets = truth.targets();
        Complex[] spectra = Arrays.stream(targets).map(Target::noisyBins).toArray(Complex[]::new);
        for (int t = 0; t < gains.length; t++) {
            System.arraycopy(logOdds[t], 0, gains[t], 0, COUNT);
            kernels.logistic(gains[t]);
        }
        setEstimates(targets);
        if (truth.overlaps()) {
            resynthesis.hear(gains, spectra, targets, estimates);
        }
        measureTerms(targets, parts);
        if (truth.overlaps()) {
            resynthesis.passBack(spectra, targets, estimates);
        }
        for (int t = 0; t < gains.length; t++) {
            System.arraycopy(logOddsSlopes(t), 0, logOdds[t], 0, COUNT);
        }
    }

    private void measureFilter(Filtering filtering, float[][] logOdds, float[][] tables, Chunk truth, double[] parts) {
        Target[] targets = new Target[gains.length];
        Arrays.setAll(targets, t -> truth.at(t - filtering.lag));
        filtering.apply(logOdds, tables, truth, gains);
        setEstimates(targets);
        resynthesis.hear(gains, filtering.spectra, targets, estimates);
        measureTerms(targets, parts);
        filtering.passToWeights(resynthesis.passBack(filtering.spectra, targets, estimates), gains, truth, tables);
        for (int t = 0; t < gains.length; t++) {
            Filtering.passToLogOdds(logOddsSlopes(t), logOdds[t], tables[t]);
        }
    }

    private void setEstimates(Target[] targets) {
        for (int t = 0; t < gains.length; t++) {
            for (int b = 0; b < COUNT; b++) {
                gains[t][b] += LEAST_GAIN;
            }
            estimates[t].set(gains[t], targets[t]);
        }
    }

    private void measureTerms(Target[] targets, double[] parts) {
        for (int n = 0; n < terms.size(); n++) {
            parts[n] += weights[n] == 0 ? 0 : weights[n] * terms.get(n).measure(estimates, targets, weights[n]);
        }
        for (int t = 0; t < gains.length; t++) {
            estimates[t].passBack(gains[t], targets[t]);
        }
    }

    /** Turns a frame's slopes for its gains into those for their log-odds, and returns them. */
    private float[] logOddsSlopes(int frame) {
        float[] slopes = estimates[frame].gainSlopes;
        float[] own = gains[frame];
        for (int b = 0; b < COUNT; b++) {
            slopes[b] *= (own[b] - LEAST_GAIN) * (1 + LEAST_GAIN - own[b]);
        }
        return slopes;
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
