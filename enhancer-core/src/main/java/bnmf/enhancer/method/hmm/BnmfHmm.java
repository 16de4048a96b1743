package bnmf.enhancer.method.hmm;

import static bnmf.enhancer.stft.Spectra.PADDED_BINS;
import static java.util.stream.Collectors.toList;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.method.Activations;
import bnmf.enhancer.method.Basis;
import bnmf.enhancer.method.MeanSpectrum;
import bnmf.enhancer.method.Mixture;
import bnmf.enhancer.method.memory.NoiseMemory;
import bnmf.enhancer.method.memory.Verdict;
import bnmf.enhancer.method.online.OnlineNoise;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Spectra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The paper's estimator (section III-A): each noise model explains the frame as speech plus its own noise, and their MMSE
 * estimates are weighed by the probabilities of the HMM's states. Every method is this class with another list of states.
 *
 * <p>Beside a state for each model there is one for the onset of each noise in the {@link NoiseMemory}. Those need no
 * inference of their own. Their probabilities weigh the floor that the models start from, and count toward the model that
 * explains their noise.
 */
public final class BnmfHmm {
    /** The name of the online model's noise. */
    public static final String LEARNED_NOISE = "learned";

    private final Observation frame;
    private final @Nullable OnlineNoise onlineNoise;
    private final @Nullable NoiseMemory memory;

    /** The trained models' states, then the online one's. */
    private final NoiseState[] states;

    private final int trainedStates;
    private final ForwardFilter filter;
    private final Schedule schedule;
    private final float tolerance;
    private final float likelihoodWeight;
    private final float onlineBonus;
    private final float[] logLikelihoods;
    private final double[] entries;
    private final double[] onsetOdds;
    private final float[] speechShare = Spectra.create();
    private final float[] noise = Spectra.create();
    private Verdict lastVerdict = Verdict.SAME;

    /**
     * Creates the states that the settings' method calls for.
     *
     * @param heardBins how many of the lowest bins the input has
     * @param learner runs the updates of the online noise basis
     */
    public BnmfHmm(Kernels kernels, Settings settings, int heardBins, Executor learner) {
        boolean auto = settings.method() == Method.AUTO;
        // Beside the online state the broad built-in types never lead, so they are not worth their inference.
        List<SourceModel> trained = auto && !settings.hasOwnNoiseModels() ? List.of() : settings.noiseModels();
        int places = auto ? (int) settings.get(Parameter.MEMORY_NOISES) : 0;
        List<float[]> given = trained.stream().map(MeanSpectrum::of).collect(toList());
        memory = places > 0 ? new NoiseMemory(kernels, heardBins, places, given) : null;
        frame = new Observation(settings, heardBins);
        Basis speech = Basis.of(kernels, settings.speechModel(), heardBins);
        List<NoiseState> list = new ArrayList<>();
        for (SourceModel model : trained) {
            list.add(NoiseState.trained(kernels, settings, speech, model));
        }
        trainedStates = list.size();
        if (auto || settings.method() == Method.ONLINE) {
            onlineNoise = new OnlineNoise(kernels, settings, speech, learner);
            list.add(NoiseState.online(kernels, settings, speech, onlineNoise.basis()));
        } else {
            onlineNoise = null;
        }
        states = list.toArray(new NoiseState[0]);
        int[] successors = new int[memory == null ? 0 : memory.onsets()];
        // The onsets of the given noises come first, in the order of their models. All others are the online model's.
        Arrays.setAll(successors, onset -> Math.min(onset, trainedStates));
        filter = new ForwardFilter(states.length, settings.get(Parameter.HMM_SWITCH_PROBABILITY), successors);
        schedule = new Schedule(settings, trainedStates, onlineNoise != null);
        tolerance = settings.get(Parameter.INFERENCE_TOLERANCE);
        likelihoodWeight = settings.get(Parameter.HMM_LIKELIHOOD_WEIGHT);
        onlineBonus = settings.get(Parameter.HMM_ONLINE_BONUS);
        logLikelihoods = new float[states.length];
        entries = new double[successors.length];
        onsetOdds = new double[successors.length];
    }

    /** Moves on by 16 ms and estimates this frame, which must not be silent. */
    public void step(float[] magnitudes, float snrDb) {
        frame.advance(magnitudes);
        if (memory == null) {
            filter.predict(entries);
            frame.settle(frame.trackedFloor());
        } else {
            memory.entryProbabilities(entries);
            filter.predict(entries);
            weighOnsets(memory);
            frame.settle(memory.floor());
        }
        if (onlineNoise != null) {
            learn(onlineNoise);
        }
        schedule.planStep(filter, frame.index());
        for (int x = 0; x < states.length; x++) {
            if (schedule.visits(x)) {
                states[x].prepare(frame);
                states[x].infer(frame, schedule.iterations(), tolerance);
                states[x].remember(snrDb);
            }
        }
        if (schedule.comparesModels()) {
            measureLikelihoods();
            filter.weighModels(logLikelihoods);
        }
        weighEstimates();
    }

    /** Estimates a frame that lies between two steps, and learns nothing from it. A step must have come before. */
    public void peek(float[] magnitudes) {
        frame.replace(magnitudes);
        schedule.planPeek(filter);
        for (int x = 0; x < states.length; x++) {
            if (schedule.visits(x)) {
                states[x].infer(frame, schedule.iterations(), tolerance);
            }
        }
        weighEstimates();
    }

    /** Returns the MMSE gain of each bin, E[S | y] / y. The caller must not change it. */
    public float[] speechShare() {
        return speechShare;
    }

    /** Returns the noise magnitudes that the model expects in this frame. The caller must not change them. */
    public float[] noise() {
        return noise;
    }

    /** Returns each model's tempered log-likelihood of the last step, trained ones first. The caller must not change them. */
    public float[] logLikelihoods() {
        return logLikelihoods;
    }

    /** Returns the probability of the state for one of the {@link NoiseMemory#onsets}. The models share what they leave. */
    public double onsetProbability(int onset) {
        return filter.onsetProbability(onset);
    }

    public Observation observation() {
        return frame;
    }

    public Schedule schedule() {
        return schedule;
    }

    /** Returns the noises that were heard before, if the method remembers any. */
    public @Nullable NoiseMemory memory() {
        return memory;
    }

    /** Returns the noise activations of the online state, once it has learned a basis. */
    public @Nullable Activations learnedNoise() {
        return onlineNoise != null && onlineNoise.hasLearned()
                ? states[trainedStates].mixture().noise()
                : null;
    }

    /** Returns to a cold start. The remembered noises go too, unless a room was restored. */
    public void reset() {
        frame.reset();
        filter.reset();
        schedule.reset();
        for (NoiseState state : states) {
            state.reset();
        }
        if (onlineNoise != null) {
            onlineNoise.reset();
        }
        if (memory != null) {
            memory.reset();
        }
        lastVerdict = Verdict.SAME;
    }

    /** The part of the likelihood that the frame's outline gives. It comes first, because inference needs the floor. */
    private void weighOnsets(NoiseMemory known) {
        filter.onsetOdds(onsetOdds);
        filter.weighOnsets(known.logLikelihoodRatios(frame.magnitudes, frame.trackedFloor(), onsetOdds));
        filter.onsetOdds(onsetOdds);
        known.conclude(frame.magnitudes, frame.trackedFloor(), onsetOdds);
    }

    /** Lets the online state learn from the frame, or start again from the floor if the noise is another. */
    private void learn(OnlineNoise online) {
        Verdict verdict = memory == null ? Verdict.SAME : memory.verdict();
        if (verdict == Verdict.CHANGED) {
            online.reset();
        }
        if (verdict == Verdict.SUSPECTED) {
            online.setAside(frame.floor);
        } else {
            online.observe(frame.magnitudes, frame.floor, frame.scale());
        }
        if (verdict != lastVerdict) {
            for (NoiseState state : states) {
                state.startAnew();
            }
        }
        lastVerdict = verdict;
        states[trainedStates].mixture().noise().setBasis(online.basis());
    }

    /**
     * Bins are far from independent, so the likelihood of the paper is far too sure of itself, and is tempered. A model
     * that rests keeps the likelihood that it last had relative to the online one.
     */
    private void measureLikelihoods() {
        boolean contested = false;
        for (int x = 0; x < trainedStates; x++) {
            contested |= schedule.visits(x);
        }
        if (!contested) {
            return;
        }
        for (int x = 0; x < states.length; x++) {
            if (schedule.visits(x)) {
                logLikelihoods[x] =
                        likelihoodWeight * states[x].mixture().logLikelihood(frame.magnitudes, frame.scale());
            }
        }
        if (onlineNoise != null) {
            float reference = logLikelihoods[trainedStates] + onlineBonus;
            for (int x = 0; x < trainedStates; x++) {
                logLikelihoods[x] -= schedule.visits(x) ? reference : 0;
            }
            logLikelihoods[trainedStates] = 0;
        }
    }

    private void weighEstimates() {
        float total = 0;
        for (int x = 0; x < states.length; x++) {
            total += schedule.visits(x) ? filter.probability(x) + Spectra.TINY : 0;
        }
        Arrays.fill(speechShare, 0f);
        Arrays.fill(noise, 0f);
        for (int x = 0; x < states.length; x++) {
            float weight = (filter.probability(x) + Spectra.TINY) / total;
            if (schedule.visits(x) && weight > 1e-6f) {
                Mixture mixture = states[x].mixture();
                mixture.addSpeechShare(weight, speechShare);
                float[] stateNoise = mixture.noise().spectrum();
                for (int k = 0; k < PADDED_BINS; k++) {
                    noise[k] += weight * stateNoise[k];
                }
            }
        }
    }
}
