package bnmf.enhancer.method.hmm;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.method.Activations;
import bnmf.enhancer.method.Basis;
import bnmf.enhancer.method.Mixture;
import bnmf.enhancer.method.WarmStart;
import bnmf.enhancer.method.level.SmoothingCurve;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import java.util.Arrays;

/** One state of the HMM: the shared speech model, one noise model, and the priors that link a frame to the next. */
final class NoiseState {
    /** For the first frames the noise prior just takes the level of the floor. */
    private static final int STARTING_FRAMES = 3;

    private final Mixture mixture;
    private final NoisePrior noisePrior;
    private final SmoothingCurve curve;
    private final float leastSmoothing;
    private final WarmStart speechStart;
    private long lastVisit = -1;
    private boolean startsAnew;

    private NoiseState(
            Kernels kernels,
            Settings settings,
            Basis speech,
            Activations noise,
            NoisePrior noisePrior,
            SmoothingCurve curve,
            float leastSmoothing) {
        mixture = new Mixture(kernels, new Activations(kernels, speech, settings.get(Parameter.SPEECH_SHAPE)), noise);
        this.noisePrior = noisePrior;
        this.curve = curve;
        this.leastSmoothing = leastSmoothing;
        speechStart = new WarmStart(speech, settings.get(Parameter.SPEECH_WARM_START));
    }

    static NoiseState trained(Kernels kernels, Settings settings, Basis speech, SourceModel model) {
        float shape = settings.get(Parameter.TRAINED_SHAPE);
        Activations noise = new Activations(
                kernels, Basis.of(kernels, model, speech.heardBins()), shape > 0 ? shape : model.activationShape());
        NoisePrior prior = new NoisePrior(
                kernels,
                noise,
                model.activationMean(),
                settings.get(Parameter.TRAINED_PULL),
                settings.get(Parameter.TRAINED_LEAK),
                settings.get(Parameter.TRAINED_LIFT));
        return new NoiseState(
                kernels,
                settings,
                speech,
                noise,
                prior,
                SmoothingCurve.TRAINED,
                settings.get(Parameter.TRAINED_LEAST_SMOOTHING));
    }

    static NoiseState online(Kernels kernels, Settings settings, Basis speech, Basis learned) {
        Activations noise = new Activations(kernels, learned, settings.get(Parameter.ONLINE_SHAPE));
        float[] even = new float[noise.vectors()];
        Arrays.fill(even, 1f);
        NoisePrior prior = new NoisePrior(
                kernels,
                noise,
                even,
                settings.get(Parameter.ONLINE_PULL),
                settings.get(Parameter.ONLINE_LEAK),
                settings.get(Parameter.ONLINE_LIFT));
        return new NoiseState(
                kernels,
                settings,
                speech,
                noise,
                prior,
                SmoothingCurve.ONLINE,
                settings.get(Parameter.ONLINE_LEAST_SMOOTHING));
    }

    Mixture mixture() {
        return mixture;
    }

    /** Brings the priors from the last frame that this state saw to the new one. */
    void prepare(Observation frame) {
        if (lastVisit < STARTING_FRAMES || startsAnew) {
            startsAnew = false;
            noisePrior.start(frame.floor);
        }
        noisePrior.pullToward(frame.floor, (int) Math.min(frame.index() - lastVisit, 100));
        noisePrior.lift(frame.scale());
        lastVisit = frame.index();
    }

    /** Lets the noise prior jump to the floor at the next visit: the last frames were of another noise. */
    void startAnew() {
        startsAnew = true;
    }

    /** Infers the activations. */
    void infer(Observation frame, int iterations, float tolerance) {
        speechStart.apply(mixture.speech(), frame.total());
        mixture.noise().startAtPrior();
        mixture.infer(frame.magnitudes, frame.scale(), iterations, tolerance);
    }

    /** Lets the last inference inform the next frame. */
    void remember(float snrDb) {
        speechStart.remember(mixture.speech());
        noisePrior.follow(curve.alpha(snrDb, leastSmoothing));
    }

    void reset() {
        lastVisit = -1;
        speechStart.reset();
    }
}
