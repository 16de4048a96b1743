package bnmf.enhancer.engine;

import bnmf.enhancer.chain.Effort;
import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.chain.Stage;
import bnmf.enhancer.echo.EchoCanceller;
import bnmf.enhancer.echo.EchoSuppressor;
import bnmf.enhancer.echo.FarEndQueue;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.method.hmm.BnmfHmm;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.naming.NoiseClassifier;
import bnmf.enhancer.output.OutputChain;
import bnmf.enhancer.refine.BandRefiner;
import bnmf.enhancer.refine.Refiner;
import bnmf.enhancer.refine.v1.FirstRefiner;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.settings.Voices;
import bnmf.enhancer.stft.Filterbank;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.taught.KeptSounds;
import bnmf.enhancer.taught.SecondOpinion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The one engine behind live audio, files, benchmarks, training and the library: a frame in, a hop out. It is a chain of
 * stages over one {@link Frame}, and its constructor is the one place that knows their order. An {@link OutputChain}
 * may follow it.
 *
 * <p>One thread at a time calls it. Once built it allocates nothing, takes no lock and never waits for the learner.
 */
public final class Engine {
    private final Frame frame;
    private final List<Stage> stages;
    private final GainEstimator estimator;
    private final NoiseClassifier classifier;
    private final GainFloor floor;
    private final @Nullable Refiner refiner;
    private final Optional<EchoSuppressor> echo;
    private final Optional<KeptSounds> kept;
    private volatile boolean nearestOnly;

    /** Creates an engine whose noise basis is updated on the {@code learner}. */
    public Engine(Kernels kernels, Settings settings, int sampleRate, int channels, Executor learner) {
        this(kernels, settings, sampleRate, channels, learner, frame -> refinerOf(kernels, settings, frame));
    }

    /** Creates an engine with a refiner of the caller's, which is how training gets to see what the product sees. */
    public Engine(
            Kernels kernels,
            Settings settings,
            int sampleRate,
            int channels,
            Executor learner,
            Function<Frame, Refiner> refiners) {
        FrameLayout layout = new FrameLayout(sampleRate, settings.latency().millis());
        frame = new Frame(layout, new Filterbank(layout, channels, settings.get(Parameter.WINDOW_EXPONENT)));
        estimator = new GainEstimator(kernels, settings, frame, learner);
        classifier = NoiseClassifier.of(kernels, settings);
        refiner = settings.refines() ? refiners.apply(frame) : null;
        frame.forgets = refiner == null;
        floor = new GainFloor(layout);
        echo = settings.cancelsEcho()
                ? Optional.of(new EchoSuppressor(kernels, frame, new EchoCanceller(layout, channels)))
                : Optional.empty();

        List<Stage> chain = new ArrayList<>();
        echo.map(EchoSuppressor::canceller).ifPresent(chain::add);
        chain.add(new OffsetRemover(layout, channels, floor));
        chain.add(new Analysis(frame.spectra));
        echo.ifPresent(chain::add);
        chain.add(estimator);
        if (NoiseClassifier.isWanted(settings)) {
            chain.add(classifier);
        }
        if (refiner != null) {
            chain.add(refiner);
            if (settings.hasOwnNoiseModels()) {
                chain.add(
                        new SecondOpinion(kernels, settings, frame.spectra.map().heardBins()));
            }
        }
        List<SourceModel> sounds = settings.keptSounds();
        kept = sounds.isEmpty() ? Optional.empty() : Optional.of(new KeptSounds(kernels, sounds, frame));
        kept.ifPresent(chain::add);
        chain.add(floor);
        chain.add(new Foreground());
        echo.map(EchoSuppressor::gains).ifPresent(chain::add);
        boolean filters = refiner != null && refiner.filters();
        chain.add(layout.overlaps() ? new OverlapAdd(layout, channels, filters) : new CausalSynthesis(kernels, layout));
        stages = List.copyOf(chain);
        adopt(settings);
        setEffort(Effort.FULL);
    }

    private static Refiner refinerOf(Kernels kernels, Settings settings, Frame frame) {
        RefinerModel model = settings.refinerModel();
        return model.version() == 1
                ? new FirstRefiner(kernels, model, frame.layout)
                : new BandRefiner(kernels, model, frame);
    }

    public FrameLayout layout() {
        return frame.layout;
    }

    /** Returns the stages, in the order in which they run. */
    public List<Stage> stages() {
        return stages;
    }

    /** Returns the frame that they work on. Between two hops it holds what they found, and the caller must not change it. */
    public Frame frame() {
        return frame;
    }

    /** Returns by how many samples the output lags the input. */
    public int delay() {
        int delay = 0;
        for (int place = 0; place < stages.size(); place++) {
            delay += stages.get(place).delay();
        }
        return delay;
    }

    /** Turns each channel's next frame into its next hop of output. */
    public void process(float[][] frames, float[][] hops) {
        process(frames, hops, Engine::leaveUntimed);
    }

    /** The same, and tells the place of each of the {@link #stages} as soon as it is done or has been left out. */
    public void process(float[][] frames, float[][] hops, IntConsumer done) {
        System.arraycopy(hops, 0, frame.output, 0, frame.output.length);
        run(frames, stages.size(), done);
    }

    /** Runs only the stages that find the gains, for a caller that wants no sound. */
    public void estimate(float[][] frames) {
        run(frames, stages.indexOf(floor), Engine::leaveUntimed);
    }

    /** Gives each stage the part of new settings that needs no new engine. */
    public void adopt(Settings settings) {
        setVoices(settings.voices());
        for (int place = 0; place < stages.size(); place++) {
            stages.get(place).adopt(settings);
        }
    }

    /** Any thread may call it. The change glides in over at most 64 ms. */
    public void setMaxAttenuation(float decibels) {
        floor.setMaxAttenuation(decibels);
    }

    /** Any thread may call it. */
    public void setVoices(Voices voices) {
        nearestOnly = voices == Voices.NEAREST;
    }

    /** Returns the stages that take out echo, if the settings have them. */
    public Optional<EchoSuppressor> echo() {
        return echo;
    }

    /** Returns the stage that keeps sounds, if the settings have any. */
    public Optional<KeptSounds> keptSounds() {
        return kept;
    }

    /** Drops the far end that waits to be heard. {@link #reset} keeps it, for the stream that begins then. */
    public void dropFarEnd() {
        if (echo.isPresent()) {
            FarEndQueue queue = echo.get().canceller().farEnd();
            queue.setPending(0);
            queue.clear();
        }
    }

    /** Returns the probability that the last frame held speech. */
    public float speechProbability() {
        return frame.speechProbability;
    }

    /** The same, as the leveller is to take it. */
    public float speechToLevelBy() {
        return OutputChain.speechToLevelBy(frame.speechProbability, frame.keepsSound, frame.talkerInFront);
    }

    /** Sheds work, or takes it back, from the next frame. */
    public void setEffort(Effort effort) {
        frame.effort = effort;
        frame.estimatesEveryHop = refiner == null || !refiner.runsAt(effort) || refiner.needsEveryHop();
    }

    /** Returns the BNMF-HMM, which holds all that has been learned of the noise. */
    public BnmfHmm model() {
        return estimator.model();
    }

    /** Returns the last frame's magnitudes on the models' bins. The caller must not change them. */
    public float[] magnitudes() {
        return frame.spectra.magnitudes().bins();
    }

    /** Returns the last frame's gains on the models' bins. The caller must not change them. */
    public float[] gains() {
        return frame.gains.bins();
    }

    /** Returns the noise magnitudes that the model expected in the last frame. The caller must not change them. */
    public float[] noise() {
        return frame.noise.bins();
    }

    public NoiseClassifier classifier() {
        return classifier;
    }

    /** Returns to a cold start. */
    public void reset() {
        frame.reset();
        for (int place = 0; place < stages.size(); place++) {
            stages.get(place).reset();
        }
    }

    private static void leaveUntimed(int stage) {}

    private void run(float[][] frames, int count, IntConsumer done) {
        System.arraycopy(frames, 0, frame.input, 0, frame.input.length);
        frame.nearestOnly = nearestOnly;
        for (int place = 0; place < count; place++) {
            Stage stage = stages.get(place);
            if (stage.runsAt(frame.effort)) {
                stage.process(frame);
            }
            done.accept(place);
        }
    }
}
