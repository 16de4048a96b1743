package bnmf.enhancer.settings;

import bnmf.enhancer.option.Option;
import bnmf.enhancer.option.Range;
import java.util.ArrayList;

/** The numbers that tune the method. Each has a key in configuration files, a default, a range and its meaning. */
public enum Parameter {
    WINDOW_EXPONENT(
            "stft.window_exponent",
            0.5,
            0.25,
            1.0,
            "The analysis window is a Hann window to this power, and the synthesis window makes up the rest."),
    SCALE_COUNTS(
            "scale.counts",
            3.0,
            0.01,
            1000,
            "The Poisson counts in a bin at the reference level. More trusts the data more and the priors less."),
    SCALE_FOLLOWS_SIGNAL(
            "scale.follows_signal",
            0,
            0,
            1,
            "The reference level: 0 for the mean of the noise floor, 1 for the signal's long-term RMS as in the paper."),
    FLOOR_FRAMES(
            "floor.frames",
            96,
            8,
            4000,
            "The noise floor is each bin's minimum over this many 16 ms frames: longer than a word, so that it finds a gap."),
    FLOOR_SMOOTHING(
            "floor.smoothing",
            0.6,
            0,
            0.99,
            "The share of a bin's smoothed magnitude that is kept from one frame to the next, before the minimum is taken."),
    FLOOR_BIAS("floor.bias", 1.55, 0.5, 10, "The factor from that minimum to the mean of steady noise."),
    INFERENCE_ITERATIONS(
            "inference.iterations",
            2,
            1,
            1000,
            "The most variational iterations for a frame. A few from a warm start do better than many."),
    INFERENCE_TOLERANCE(
            "inference.tolerance",
            0.0,
            0,
            1,
            "Iteration stops once the activations change by less than this share. At 0 it never stops early."),
    SPEECH_SHAPE(
            "speech.shape",
            0.2,
            0.0001,
            1000,
            "The prior shape of the speech activations, the paper's phi(s). Well under 1 it is flat and favours sparse ones."),
    SPEECH_WARM_START(
            "speech.warm_start",
            0.67,
            0,
            0.99,
            "The share of the speech activations' starting point that comes from the last frame. The rest is flat."),
    ONLINE_SHAPE(
            "online.shape",
            100.0,
            0.01,
            10000,
            "The prior shape of the learned noise's activations, the paper's phi(n). Higher means steadier noise."),
    ONLINE_LEAST_SMOOTHING(
            "online.least_smoothing",
            0.6,
            0,
            1,
            "The smoothing factor alpha of their prior mean runs from this value, at a high SNR, toward 1. The paper has 0."),
    ONLINE_PULL(
            "online.pull",
            0.1,
            0,
            1,
            "The share of the way that their prior mean moves toward the noise floor in a frame. The paper has 0."),
    ONLINE_LEAK(
            "online.leak",
            0.02,
            0,
            1,
            "The share of the way that their prior mean moves toward even proportions in a frame. The paper has 0."),
    TRAINED_SHAPE(
            "trained.shape",
            200.0,
            0,
            10000,
            "The prior shape of a trained noise's activations. At 0 each model uses the shape that it learned."),
    TRAINED_LEAST_SMOOTHING("trained.least_smoothing", 0.8, 0, 1, "As for the online state, for trained states."),
    TRAINED_PULL("trained.pull", 0.02, 0, 1, "As for the online state, for trained states."),
    TRAINED_LEAK(
            "trained.leak",
            0.01,
            0,
            1,
            "As for the online state, but toward the proportions that the model had in training."),
    LEARNER_VECTORS("learner.vectors", 16, 1, 256, "The size of the noise basis that is learned online."),
    LEARNER_MAIN_FRAMES("learner.main_frames", 50, 1, 1000, "The frames in the main buffer, the paper's N1."),
    LEARNER_LOCAL_FRAMES(
            "learner.local_frames",
            15,
            1,
            1000,
            "The frames in the local buffer, and so between two updates: the paper's N2."),
    LEARNER_CHOSEN_FRAMES(
            "learner.chosen_frames",
            5,
            1,
            1000,
            "How many of the local buffer's quietest frames go to the main buffer, the paper's q."),
    LEARNER_CEILING(
            "learner.ceiling",
            1.6,
            1,
            1000000,
            "Buffered frames are cut off at this multiple of the noise floor, to keep speech out. The paper has no limit."),
    LEARNER_KL_ITERATIONS("learner.kl_iterations", 0, 0, 1000, "The KL-NMF iterations that start an update."),
    LEARNER_ITERATIONS("learner.iterations", 1, 1, 1000, "The variational iterations of an update."),
    LEARNER_PRIOR_SHAPE(
            "learner.prior_shape",
            100.0,
            1,
            100000,
            "The prior shape of the noise basis, the paper's psi(n). Higher changes the basis more slowly."),
    LEARNER_RENEWAL(
            "learner.renewal",
            0.2,
            0,
            1,
            "The share of the basis's prior mean that comes from the buffer's average spectrum. The paper has 0."),
    LEARNER_COUNT_SCALE(
            "learner.count_scale",
            5.0,
            0.01,
            1000,
            "The counts of a buffered frame, as a multiple of those of a frame that is being enhanced."),
    HMM_SWITCH_PROBABILITY(
            "hmm.switch_probability", 0.0001, 1e-12, 0.5, "The probability that the noise type changes in a frame."),
    HMM_LIKELIHOOD_WEIGHT(
            "hmm.likelihood_weight",
            0.015,
            0.0001,
            1,
            "The factor on each frame's log-likelihood. The paper has 1, which treats all bins as independent."),
    HMM_ONLINE_BONUS(
            "hmm.online_bonus",
            0.3,
            0,
            100,
            "Added to the online state's weighted log-likelihood, so that a trained state must be clearly better to lead."),
    HMM_RESTING_PROBABILITY(
            "hmm.resting_probability",
            0.02,
            0,
            0.5,
            "Beside the online state, trained states less likely than this are only visited in turn. At 0 all are, always."),
    HMM_VISIT_FRAMES("hmm.visit_frames", 3, 1, 100, "One resting state is visited every so many frames."),
    HMM_CLASSIFIER_SMOOTHING(
            "hmm.classifier_smoothing",
            0.98,
            0,
            0.9999,
            "The share of the reported noise-type probabilities that is kept from one frame to the next."),
    GAIN_NOISE_WEIGHT(
            "gain.noise_weight",
            2.2,
            0.1,
            100,
            "The factor on the noise in the gain. Higher removes more noise, and more speech. The paper has 1."),
    GAIN_RUMBLE_WEIGHT(
            "gain.rumble_weight",
            6.0,
            1,
            1000,
            "A further factor on the noise under 80 Hz, where there is much rumble and hardly any voice. The paper has 1."),
    GAIN_STEEPNESS(
            "gain.steepness",
            1.1,
            0.25,
            4,
            "The power to which the odds of speech against noise are raised. The paper has 1."),
    GAIN_MEMORY(
            "gain.memory",
            0.15,
            0,
            0.99,
            "The share of those odds that comes from the last frame's speech. The paper has 0."),
    MEMORY_NOISES(
            "memory.noises",
            8,
            0,
            32,
            "How many noises the method auto remembers, so as to know them when they return. The paper has 0."),
    ONLINE_LIFT(
            "online.lift",
            0.0,
            0,
            100,
            "The counts that are added to the prior mean of each learned noise activation in a frame, so that none dies out."),
    TRAINED_LIFT(
            "trained.lift",
            0.0,
            0,
            100,
            "As for the online state, for trained states. Where the leak is 0, they need it.");

    @SuppressWarnings("ImmutableEnumChecker")
    private final Option<Double> option;

    Parameter(String key, int defaultValue, int least, int most, String help) {
        this(key, defaultValue, Range.whole(least, most), help);
    }

    Parameter(String key, double defaultValue, double least, double most, String help) {
        this(key, defaultValue, Range.of(least, most), help);
    }

    Parameter(String key, double defaultValue, Range range, String help) {
        option = new Option<>(new ArrayList<>(), key, range, defaultValue)
                .takenBy(Option.Group.METHOD, Option.Change.REBUILDS)
                .explained(help);
    }

    /** Returns its row in the table of {@link Options}. */
    @SuppressWarnings("exports")
    public Option<Double> option() {
        return option;
    }
}
