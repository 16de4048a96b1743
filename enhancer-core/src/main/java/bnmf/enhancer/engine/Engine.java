package bnmf.enhancer.engine;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.method.hmm.BnmfHmm;
import bnmf.enhancer.method.hmm.NoiseClassifier;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.refine.BandRefiner;
import bnmf.enhancer.refine.Refiner;
import bnmf.enhancer.refine.v1.FirstRefiner;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Filterbank;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.FullSpectrum;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Subbands;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The one engine behind live audio, files, benchmarks and the library: a frame in, a hop out.
 *
 * <p>One thread at a time calls it. Once built it allocates nothing, takes no lock and never waits for the learner.
 * {@link #process} is its stages in order; they are public so that they can be timed.
 */
public final class Engine {
    private final FrameLayout layout;
    private final Filterbank filterbank;
    private final GainEstimator estimator;
    private final @Nullable Refiner refiner;
    private final FullSpectrum gains = new FullSpectrum();
    private final GainFloor floor;
    private final float[][] handover;
    private boolean audible;
    private boolean stale;
    private int phase;
    private boolean skipsRefiner;

    /** Creates an engine whose noise basis is updated on the {@code learner}. */
    public Engine(Kernels kernels, Settings settings, int sampleRate, int channels, Executor learner) {
        this(kernels, settings, sampleRate, channels, learner, bank -> refinerOf(kernels, settings, sampleRate, bank));
    }

    /** Creates an engine with a refiner of the caller's, which is how training gets to see what the product sees. */
    public Engine(
            Kernels kernels,
            Settings settings,
            int sampleRate,
            int channels,
            Executor learner,
            Function<Filterbank, Refiner> refiners) {
        layout = new FrameLayout(sampleRate, settings.lowLatency());
        filterbank = new Filterbank(kernels, layout, channels, settings.get(Parameter.WINDOW_EXPONENT));
        estimator =
                new GainEstimator(kernels, settings, layout, filterbank.map().heardBins(), learner);
        refiner = settings.refines() ? refiners.apply(filterbank) : null;
        floor = new GainFloor(layout);
        List<float[]> arrays = filterbank.analysis();
        arrays.addAll(List.of(estimator.noise().bins(), estimator.noise().top(), gains.bins(), gains.top()));
        handover = arrays.toArray(new float[0][]);
        setMaxAttenuation(settings.get(Parameter.MAX_ATTENUATION));
    }

    private static Refiner refinerOf(Kernels kernels, Settings settings, int sampleRate, Filterbank filterbank) {
        RefinerModel model = settings.refinerModel();
        FrameLayout layout = new FrameLayout(sampleRate, settings.lowLatency());
        return model.version() == 1
                ? new FirstRefiner(kernels, model, layout, filterbank.magnitudes())
                : new BandRefiner(kernels, model, filterbank, layout.lowLatency());
    }

    public FrameLayout layout() {
        return layout;
    }

    /** Turns each channel's next frame into its next hop of output. */
    public void process(float[][] frames, float[][] hops) {
        analyse(frames);
        estimate(frames[0]);
        refine();
        synthesise(hops);
    }

    /** The first stage: the STFT. */
    public void analyse(float[][] frames) {
        filterbank.analyse(frames);
    }

    /** The second stage: the BNMF-HMM. It takes the frame for its estimate of the long-term SNR. */
    public void estimate(float[] frame) {
        boolean everyHop = refiner == null || skipsRefiner || refiner.needsEveryHop();
        audible = estimator.estimate(frame, filterbank.magnitudes(), everyHop);
        stale = estimator.isStale();
        phase = estimator.phase();
        if (audible) {
            Spectra.copy(estimator.gains().bins(), gains.bins());
            System.arraycopy(estimator.gains().top(), 0, gains.top(), 0, Subbands.TOP);
        } else if (stale) {
            estimator.reset();
        }
    }

    /** The third stage: the refiner's correction of the gains, where there is one. */
    public void refine() {
        if (refiner != null && stale) {
            refiner.reset();
        } else if (refiner != null && audible && !skipsRefiner) {
            refiner.refine(phase, estimator.noise(), gains);
        }
    }

    /** The last stage: the gains, limited to the maximum attenuation, and overlap-add. */
    public void synthesise(float[][] hops) {
        floor.apply(gains, audible);
        filterbank.synthesise(gains, hops);
    }

    /** Any thread may call it. The change glides in over at most 64 ms. */
    public void setMaxAttenuation(float decibels) {
        floor.setMaxAttenuation(decibels);
    }

    /** Returns the probability that the last frame held speech. */
    public float speechProbability() {
        if (!audible) {
            return 0;
        }
        float learned = refiner == null || skipsRefiner ? Float.NaN : refiner.speechProbability();
        return Float.isNaN(learned)
                ? SpeechPresence.probability(magnitudes(), estimator.gains().bins(), noise())
                : learned;
    }

    /** Sheds work, or takes it back, from the next frame. */
    public void setEffort(Effort effort) {
        estimator.model().economise(effort.isAtMost(Effort.ONE_ITERATION), effort.isAtMost(Effort.ONE_STATE));
        skipsRefiner = effort.isAtMost(Effort.NO_REFINER);
    }

    /** Returns the BNMF-HMM, which holds all that has been learned of the noise. */
    public BnmfHmm model() {
        return estimator.model();
    }

    /** Returns the last frame's magnitudes on the models' bins. The caller must not change them. */
    public float[] magnitudes() {
        return filterbank.magnitudes().bins();
    }

    /** Returns the last frame's gains on the models' bins. The caller must not change them. */
    public float[] gains() {
        return gains.bins();
    }

    /** Returns the noise magnitudes that the model expected in the last frame. The caller must not change them. */
    public float[] noise() {
        return estimator.model().noise();
    }

    public NoiseClassifier classifier() {
        return estimator.model().classifier();
    }

    /** Returns to a cold start. */
    public void reset() {
        estimator.reset();
        if (refiner != null) {
            refiner.reset();
        }
        floor.reset();
        filterbank.reset();
    }

    /** Returns how many values the first two stages leave for the last two. */
    int handoverSize() {
        return 2 + Arrays.stream(handover).mapToInt(array -> array.length).sum();
    }

    /** Writes those values, after {@link #estimate}. */
    void handOver(FloatBuffer to) {
        to.put(audible ? phase : -1).put(stale ? 1 : 0);
        for (float[] array : handover) {
            to.put(array);
        }
    }

    /** Reads them from another engine of the same settings, in place of running the first two stages. */
    void takeOver(FloatBuffer from) {
        phase = (int) from.get();
        audible = phase >= 0;
        stale = from.get() > 0;
        for (float[] array : handover) {
            from.get(array);
        }
    }
}
