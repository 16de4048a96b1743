package bnmf.enhancer.engine;

import static bnmf.enhancer.stft.Spectra.PADDED_BINS;

import bnmf.enhancer.hmm.BnmfHmm;
import bnmf.enhancer.hmm.NoiseClassifier;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.refine.Refiner;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.BinMap;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Stft;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The one engine behind live audio, files, benchmarks and the library: a frame in, a hop out. All channels get the same
 * gains, so a stereo image holds.
 *
 * <p>One thread at a time calls it. Once built it allocates nothing, takes no lock and never waits for the learner.
 * {@link #process} is its stages in order; they are public so that they can be timed.
 */
public final class Engine {
    private final FrameLayout layout;
    private final Stft[] transforms;
    private final BinMap binMap;
    private final GainEstimator estimator;
    private final @Nullable Refiner refiner;
    private final float[] channelMagnitudes = Spectra.create();
    private final float[] layoutGains;
    private final float[] magnitudes = Spectra.create();
    private final float[] gains = Spectra.create();
    private float maxAttenuation;
    private float leastGain = 1;
    private boolean audible;
    private boolean skipsRefiner;

    /** Creates an engine whose noise basis is updated on the {@code learner}. */
    public Engine(Kernels kernels, Settings settings, int sampleRate, int channels, Executor learner) {
        layout = new FrameLayout(sampleRate, settings.lowLatency());
        transforms = new Stft[channels];
        for (int channel = 0; channel < channels; channel++) {
            transforms[channel] = new Stft(layout, settings.get(Parameter.WINDOW_EXPONENT));
        }
        binMap = new BinMap(layout);
        estimator = new GainEstimator(kernels, settings, layout, binMap.heardBins(), learner);
        refiner = settings.refines() ? new Refiner(kernels, settings.refinerModel(), layout) : null;
        layoutGains = new float[layout.bins()];
        setMaxAttenuation(settings.get(Parameter.MAX_ATTENUATION));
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

    /** The first stage: the STFT. The model hears the channels' summed power, so opposite phases do not cancel. */
    public void analyse(float[][] frames) {
        binMap.analyse(transforms[0], frames[0], magnitudes);
        for (int channel = 1; channel < transforms.length; channel++) {
            binMap.analyse(transforms[channel], frames[channel], channelMagnitudes);
            for (int k = 0; k < PADDED_BINS; k++) {
                magnitudes[k] =
                        (float) Math.sqrt(magnitudes[k] * magnitudes[k] + channelMagnitudes[k] * channelMagnitudes[k]);
            }
        }
    }

    /** The second stage: the BNMF-HMM. It takes the frame for its estimate of the long-term SNR. */
    public void estimate(float[] frame) {
        audible = estimator.estimate(frame, magnitudes);
        if (audible) {
            Spectra.copy(estimator.gains(), gains);
        } else if (estimator.isStale()) {
            forget();
        }
    }

    /** The third stage: the refiner's correction of the gains, where there is one. */
    public void refine() {
        if (refiner != null && audible && !skipsRefiner) {
            refiner.refine(estimator.phase(), magnitudes, noise(), gains);
        }
    }

    /** The last stage: the gains, limited to the maximum attenuation, and overlap-add. */
    public void synthesise(float[][] hops) {
        for (int k = 0; k < PADDED_BINS; k++) {
            gains[k] = audible ? Math.max(gains[k], leastGain) : leastGain;
        }
        binMap.fromModel(gains, magnitudes, layoutGains);
        for (int channel = 0; channel < transforms.length; channel++) {
            transforms[channel].synthesise(layoutGains, hops[channel]);
        }
    }

    /** Takes effect from the next frame. Overlap-add fades the change in. */
    public void setMaxAttenuation(float decibels) {
        if (decibels != maxAttenuation) {
            maxAttenuation = decibels;
            leastGain = (float) StrictMath.pow(10, -decibels / 20.0);
        }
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
        return magnitudes;
    }

    /** Returns the last frame's gains on the models' bins. The caller must not change them. */
    public float[] gains() {
        return gains;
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
        forget();
        for (Stft transform : transforms) {
            transform.reset();
        }
    }

    private void forget() {
        estimator.reset();
        if (refiner != null) {
            refiner.reset();
        }
    }
}
