package bnmf.enhancer.online;

import static bnmf.enhancer.stft.Spectra.BINS;
import static bnmf.enhancer.stft.Spectra.PADDED_BINS;
import static bnmf.enhancer.stft.Spectra.TINY;

import bnmf.enhancer.bnmf.Activations;
import bnmf.enhancer.bnmf.Basis;
import bnmf.enhancer.bnmf.Mixture;
import bnmf.enhancer.bnmf.WarmStart;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Matrix;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;

/**
 * One update of the noise basis (section III-B): variational Bayes on the main buffer with the speech basis fixed,
 * under a sharp prior around the previous noise basis. It works on its own copy of the buffer, so it may run on
 * another thread.
 *
 * <p>Most of the buffer is the same as in the last update. In a single iteration those frames keep their activations.
 */
final class BasisLearner {
    /** A prior mean of zero would pin its bin at zero for good. */
    private static final float SMALLEST_MEAN = 1e-8f;

    /** The buffered frames are quiet ones, so they start as nearly all noise. */
    private static final float SPEECH_START = 0.02f;

    /** Their noise activations may differ from frame to frame by about a third. */
    private static final float ACTIVATION_SHAPE = 10;

    private final int iterations;
    private final int klIterations;
    private final float priorShape;
    private final float ceiling;
    private final float renewal;
    private final float countScale;
    private final Emphases emphases;
    private final WarmStart speechStart;
    private final Mixture[] mixtures;
    private final float[][] buffered;
    private final Matrix.Mutable ratios;
    private final float[][] priorMean;
    private final float[] byFrame;
    private final boolean[] starts;
    private final float[] sum = Spectra.create();
    private final float[] ratio = Spectra.create();
    private final float[] shape = Spectra.create();
    private final float[] mean = Spectra.create();
    private int frames;
    private float scale;

    BasisLearner(Kernels kernels, Settings settings, Basis speech, Basis noise, Emphases emphases) {
        this.emphases = emphases;
        iterations = (int) settings.get(Parameter.LEARNER_ITERATIONS);
        klIterations = (int) settings.get(Parameter.LEARNER_KL_ITERATIONS);
        priorShape = settings.get(Parameter.LEARNER_PRIOR_SHAPE);
        ceiling = settings.get(Parameter.LEARNER_CEILING);
        renewal = settings.get(Parameter.LEARNER_RENEWAL);
        countScale = settings.get(Parameter.LEARNER_COUNT_SCALE);
        int vectors = (int) settings.get(Parameter.LEARNER_VECTORS);
        int capacity = (int) settings.get(Parameter.LEARNER_MAIN_FRAMES);
        speechStart = new WarmStart(speech, 0);
        mixtures = new Mixture[capacity];
        for (int t = 0; t < capacity; t++) {
            mixtures[t] = new Mixture(
                    kernels,
                    new Activations(kernels, speech, settings.get(Parameter.SPEECH_SHAPE)),
                    new Activations(kernels, noise, ACTIVATION_SHAPE));
        }
        buffered = new float[capacity][PADDED_BINS];
        ratios = kernels.matrix(capacity, PADDED_BINS);
        priorMean = new float[vectors][PADDED_BINS];
        byFrame = new float[capacity];
        starts = new boolean[capacity];
    }

    /** Copies what the next update needs. A frame is cut off at a multiple of the floor, which keeps speech out. */
    void load(QuietFrames buffer, float[] floor, float frameScale) {
        frames = buffer.size();
        scale = countScale * frameScale;
        Arrays.fill(sum, 0f);
        for (int t = 0; t < frames; t++) {
            starts[t] |= buffer.takeNews(t) || iterations + klIterations > 1;
            loadFrame(buffer.frame(t), floor, buffered[t]);
        }
    }

    private void loadFrame(float[] magnitudes, float[] floor, float[] copy) {
        for (int k = 0; k < PADDED_BINS; k++) {
            copy[k] = Math.min(magnitudes[k], ceiling * floor[k]);
            sum[k] += copy[k];
        }
    }

    /** Learns from what was loaded. It only reads {@code previous}. */
    void learn(Basis previous, Basis next) {
        preparePrior(previous, next);
        // What a fault left in the unused rows must not outlive the reset that follows it.
        Arrays.fill(ratio, 0f);
        for (int t = frames; t < mixtures.length; t++) {
            ratios.setRow(t, ratio);
        }
        for (int t = 0; t < frames; t++) {
            if (starts[t]) {
                start(mixtures[t], next, Sums.total(buffered[t]) + TINY);
            } else {
                mixtures[t].rebaseNoise(next);
            }
        }
        for (int iteration = 0; iteration < klIterations; iteration++) {
            iterateKl(next);
        }
        for (int iteration = 0; iteration < iterations; iteration++) {
            for (int t = 0; t < frames; t++) {
                if (iteration + klIterations > 0) {
                    mixtures[t].rebaseNoise(next);
                }
                if (starts[t]) {
                    mixtures[t].infer(buffered[t], scale, 1, 0);
                }
                ratios.setRow(t, mixtures[t].apportion(buffered[t]));
            }
            updateBasis(next, priorShape);
        }
        Arrays.fill(starts, false);
    }

    /** The prior's mean gamma is the previous basis, moved part of the way to the buffer's average spectrum. */
    private void preparePrior(Basis previous, Basis next) {
        float total = 0;
        for (int i = 0; i < priorMean.length; i++) {
            total += previous.totals()[i];
        }
        float keep = (1 - renewal) * priorMean.length / total;
        float heard = Sums.total(sum);
        Arrays.fill(shape, priorShape);
        for (int i = 0; i < priorMean.length; i++) {
            emphases.part(i, sum, heard, priorMean[i]);
            blend(priorMean[i], keep, previous.mean(i));
            next.set(i, priorMean[i], shape);
        }
    }

    private void blend(float[] prior, float keep, float[] old) {
        for (int k = 0; k < PADDED_BINS; k++) {
            prior[k] = renewal * prior[k] + keep * old[k] + SMALLEST_MEAN;
        }
    }

    private void start(Mixture mixture, Basis basis, float total) {
        speechStart.apply(mixture.speech(), SPEECH_START * total);
        Activations noise = mixture.noise();
        noise.setBasis(basis);
        Arrays.fill(noise.priorMean(), 0, noise.vectors(), total / noise.vectors());
        noise.startAtPrior();
    }

    /** One multiplicative KL-NMF update of the noise alone, to start the posterior near what the buffer holds. */
    private void iterateKl(Basis next) {
        for (int t = 0; t < frames; t++) {
            mixtures[t].noise().fitAlone(buffered[t], ratio);
            ratios.setRow(t, ratio);
        }
        updateBasis(next, 1);
    }

    private void updateBasis(Basis next, float psi) {
        Arrays.fill(byFrame, 0f);
        for (int i = 0; i < priorMean.length; i++) {
            updateVector(next, i, psi);
        }
    }

    /** The mirror image of the activations' update. With a prior shape of one the data all but decides alone. */
    private void updateVector(Basis next, int vector, float psi) {
        float activationSum = 0;
        for (int t = 0; t < frames; t++) {
            byFrame[t] = mixtures[t].noise().geometricMean()[vector];
            activationSum += mixtures[t].noise().mean()[vector];
        }
        ratios.combine(byFrame, shape);
        float[] geometric = next.geometricMean(vector);
        float[] prior = priorMean[vector];
        for (int k = 0; k < BINS; k++) {
            shape[k] = psi + scale * geometric[k] * shape[k];
            mean[k] = shape[k] * prior[k] / (psi + prior[k] * scale * activationSum);
        }
        next.set(vector, mean, shape);
    }
}
