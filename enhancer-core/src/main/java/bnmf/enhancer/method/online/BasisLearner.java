package bnmf.enhancer.method.online;

import static bnmf.enhancer.stft.Spectra.BINS;
import static bnmf.enhancer.stft.Spectra.PADDED_BINS;
import static bnmf.enhancer.stft.Spectra.TINY;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.method.Activations;
import bnmf.enhancer.method.Basis;
import bnmf.enhancer.method.Mixture;
import bnmf.enhancer.method.WarmStart;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;

/**
 * One update of the noise basis (section III-B): variational Bayes on the main buffer with the speech basis fixed,
 * under a sharp prior around the previous noise basis. Once loaded it may run on another thread, while the main buffer
 * is left alone.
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
    private final QuietFrames buffer;
    private final Emphases emphases;
    private final WarmStart speechStart;
    private final Mixture mixture;
    private final FrameFit[] fits;
    private final boolean[] isNew;
    private final float[][] priorMean;

    /** For each vector, the frames' ratios summed by its geometric activations, and the sum of its mean activations. */
    private final float[][] ratioSums;

    private final float[] activationSums;
    private final float[] limits = Spectra.create();
    private final float[] frame = Spectra.create();
    private final float[] scratch = Spectra.create();
    private final float[] shape = Spectra.create();
    private final float[] mean = Spectra.create();
    private int frames;
    private float scale;

    BasisLearner(Kernels kernels, Settings settings, Basis speech, Basis noise, QuietFrames buffer) {
        this.buffer = buffer;
        iterations = (int) settings.get(Parameter.LEARNER_ITERATIONS);
        klIterations = (int) settings.get(Parameter.LEARNER_KL_ITERATIONS);
        priorShape = settings.get(Parameter.LEARNER_PRIOR_SHAPE);
        ceiling = settings.get(Parameter.LEARNER_CEILING);
        renewal = settings.get(Parameter.LEARNER_RENEWAL);
        countScale = settings.get(Parameter.LEARNER_COUNT_SCALE);
        emphases = Emphases.of(noise.vectors());
        speechStart = new WarmStart(speech, 0);
        mixture = new Mixture(
                kernels,
                new Activations(kernels, speech, settings.get(Parameter.SPEECH_SHAPE)),
                new Activations(kernels, noise, ACTIVATION_SHAPE));
        fits = new FrameFit[(int) settings.get(Parameter.LEARNER_MAIN_FRAMES)];
        Arrays.setAll(fits, t -> new FrameFit(mixture, iterations + klIterations > 1));
        isNew = new boolean[fits.length];
        priorMean = new float[noise.vectors()][PADDED_BINS];
        ratioSums = new float[noise.vectors()][PADDED_BINS];
        activationSums = new float[noise.vectors()];
    }

    /** Copies all that the next update needs but the buffer. */
    void load(Basis previous, float[] floor, float frameScale) {
        frames = buffer.size();
        scale = countScale * frameScale;
        Arrays.fill(limits, 0f);
        Spectra.add(ceiling, floor, limits);
        for (int t = 0; t < frames; t++) {
            isNew[t] |= buffer.takeNews(t) || iterations + klIterations > 1;
        }
        float total = 0;
        for (int i = 0; i < priorMean.length; i++) {
            total += previous.totals()[i];
        }
        for (int i = 0; i < priorMean.length; i++) {
            Arrays.fill(priorMean[i], 0f);
            Spectra.add((1 - renewal) * priorMean.length / total, previous.mean(i), priorMean[i]);
        }
    }

    /** Learns from what was loaded. Any iterations of KL-NMF come first, to start near what the buffer holds. */
    void learn(Basis next) {
        startAtPrior(next);
        for (int round = 0; round < klIterations + iterations; round++) {
            for (float[] sums : ratioSums) {
                Arrays.fill(sums, 0f);
            }
            Arrays.fill(activationSums, 0f);
            for (int t = 0; t < frames; t++) {
                gather(explain(t, round, next));
            }
            for (int i = 0; i < priorMean.length; i++) {
                updateVector(next, i, round < klIterations ? 1 : priorShape);
            }
        }
        Arrays.fill(isNew, false);
    }

    /** The prior's mean gamma is the previous basis, moved part of the way to the buffer's average spectrum. */
    private void startAtPrior(Basis next) {
        Arrays.fill(mean, 0f);
        for (int t = 0; t < frames; t++) {
            fetch(t);
            Spectra.add(1, frame, mean);
        }
        float heard = Sums.total(mean);
        Arrays.fill(shape, priorShape);
        for (int i = 0; i < priorMean.length; i++) {
            emphases.part(i, mean, heard, scratch);
            renew(priorMean[i]);
            next.set(i, priorMean[i], shape);
        }
    }

    private void renew(float[] prior) {
        for (int k = 0; k < PADDED_BINS; k++) {
            prior[k] = renewal * scratch[k] + prior[k] + SMALLEST_MEAN;
        }
    }

    /** A frame is cut off at a multiple of the floor, which keeps speech out. */
    private void fetch(int t) {
        float[] magnitudes = buffer.frame(t);
        for (int k = 0; k < PADDED_BINS; k++) {
            frame[k] = Math.min(magnitudes[k], limits[k]);
        }
    }

    /** Brings one frame's activations up to date, and returns its magnitudes over their model. */
    private float[] explain(int t, int round, Basis basis) {
        fetch(t);
        if (isNew[t]) {
            start(basis, Sums.total(frame) + TINY);
        }
        if (!isNew[t] || round > 0) {
            fits[t].copyTo(mixture, basis);
        }
        if (round < klIterations) {
            mixture.noise().fitAlone(frame, scratch);
        } else if (isNew[t]) {
            mixture.infer(frame, scale, 1, 0);
        }
        if (isNew[t]) {
            fits[t].copyFrom(mixture);
        }
        return round < klIterations ? scratch : mixture.apportion(frame);
    }

    private void start(Basis basis, float total) {
        speechStart.apply(mixture.speech(), SPEECH_START * total);
        Activations noise = mixture.noise();
        noise.setBasis(basis);
        Arrays.fill(noise.priorMean(), 0, noise.vectors(), total / noise.vectors());
        noise.startAtPrior();
    }

    private void gather(float[] ratio) {
        for (int i = 0; i < ratioSums.length; i++) {
            Spectra.add(mixture.noise().geometricMean()[i], ratio, ratioSums[i]);
            activationSums[i] += mixture.noise().mean()[i];
        }
    }

    /** The mirror image of the activations' update. With a prior shape of one the data all but decides alone. */
    private void updateVector(Basis next, int vector, float psi) {
        next.geometricMean(vector, scratch);
        float[] prior = priorMean[vector];
        float[] ratios = ratioSums[vector];
        float activationSum = activationSums[vector];
        for (int k = 0; k < BINS; k++) {
            shape[k] = psi + scale * scratch[k] * ratios[k];
            mean[k] = shape[k] * prior[k] / (psi + prior[k] * scale * activationSum);
        }
        next.set(vector, mean, shape);
    }
}
