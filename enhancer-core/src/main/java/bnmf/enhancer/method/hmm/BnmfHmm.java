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
import bnmf.enhancer.model.Room;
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
 * The paper's estimator (section III-A): each state explains the frame as speech plus its own noise, and their MMSE
 * estimates are weighed by the states' probabilities. Every method is this class with another list of states.
 *
 * <p>A trained state that is too unlikely to matter rests. Resting states are visited in turn, and between
 * visits keep the likelihood that they last had relative to the online state.
 */
public final class BnmfHmm {
    /** What the classifier calls the online state when there is no other. */
    public static final String LEARNED_NOISE = "learned";

    private final Observation frame;
    private final @Nullable OnlineNoise onlineNoise;
    private final @Nullable NoiseMemory memory;

    /** The trained states, then the online one. */
    private final NoiseState[] states;

    private final int trainedStates;
    private final ForwardFilter filter;
    private final NoiseClassifier classifier;
    private final int iterations;
    private final float tolerance;
    private final float likelihoodWeight;
    private final float onlineBonus;
    private final float restingProbability;
    private final int visitFrames;
    private final boolean[] visited;
    private final float[] logLikelihoods;
    private final float[] speechShare = Spectra.create();
    private final float[] noise = Spectra.create();
    private Verdict lastVerdict = Verdict.SAME;
    private int turn;
    private boolean iteratesOnce;
    private boolean leaderOnly;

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
        frame = new Observation(settings, heardBins, memory);
        Basis speech = Basis.of(kernels, settings.speechModel(), heardBins);
        List<NoiseState> list = new ArrayList<>();
        for (SourceModel model : trained) {
            list.add(NoiseState.trained(kernels, settings, speech, model));
        }
        trainedStates = list.size();
        if (settings.method() == Method.AUTO || settings.method() == Method.ONLINE) {
            onlineNoise = new OnlineNoise(kernels, settings, speech, learner);
            list.add(NoiseState.online(kernels, settings, speech, onlineNoise.basis()));
        } else {
            onlineNoise = null;
        }
        states = list.toArray(new NoiseState[0]);
        filter = new ForwardFilter(states.length, settings.get(Parameter.HMM_SWITCH_PROBABILITY));
        classifier = NoiseClassifier.of(kernels, settings);
        iterations = (int) settings.get(Parameter.INFERENCE_ITERATIONS);
        tolerance = settings.get(Parameter.INFERENCE_TOLERANCE);
        likelihoodWeight = settings.get(Parameter.HMM_LIKELIHOOD_WEIGHT);
        onlineBonus = settings.get(Parameter.HMM_ONLINE_BONUS);
        // Without the online state to fall back on, the estimate is only as good as the choice of state.
        restingProbability = onlineNoise == null ? 0 : settings.get(Parameter.HMM_RESTING_PROBABILITY);
        visitFrames = (int) settings.get(Parameter.HMM_VISIT_FRAMES);
        visited = new boolean[states.length];
        logLikelihoods = new float[states.length];
    }

    /** Moves on by 16 ms and estimates this frame, which must not be silent. */
    public void step(float[] magnitudes, float snrDb) {
        frame.advance(magnitudes);
        if (onlineNoise != null) {
            learn(onlineNoise);
        }
        chooseStates();
        for (int x = 0; x < states.length; x++) {
            if (visited[x]) {
                states[x].prepare(frame);
                states[x].infer(frame, iteratesOnce ? 1 : iterations, tolerance);
                states[x].remember(snrDb);
            }
        }
        if (states.length > 1 && !leaderOnly) {
            measureLikelihoods();
            filter.step(logLikelihoods);
        }
        if (!leaderOnly) {
            classifier.step(frame, logLikelihoods);
        }
        weighStates();
    }

    /** Estimates a frame that lies between two steps, and learns nothing from it. A step must have come before. */
    public void peek(float[] magnitudes) {
        frame.replace(magnitudes);
        for (int x = 0; x < states.length; x++) {
            visited[x] &= leaderOnly || !isResting(x);
            if (visited[x]) {
                states[x].infer(frame, iteratesOnce ? 1 : iterations, tolerance);
            }
        }
        weighStates();
    }

    /** Returns the MMSE gain of each bin, E[S | y] / y. The caller must not change it. */
    public float[] speechShare() {
        return speechShare;
    }

    /** Returns the noise magnitudes that the model expects in this frame. The caller must not change them. */
    public float[] noise() {
        return noise;
    }

    public NoiseClassifier classifier() {
        return classifier;
    }

    /** Returns the noises that were heard before, if the method remembers any. */
    public @Nullable NoiseMemory memory() {
        return memory;
    }

    /** Saves work: by a single iteration, and by keeping to the online state, or else to the likeliest. */
    public void economise(boolean iterateOnce, boolean keepToOneState) {
        iteratesOnce = iterateOnce;
        leaderOnly = keepToOneState;
    }

    /** Returns the noise activations of the online state, once it has learned a basis. */
    public @Nullable Activations learnedNoise() {
        return onlineNoise != null && onlineNoise.hasLearned()
                ? states[trainedStates].mixture().noise()
                : null;
    }

    /** Before the first frame, takes up a noise that was learned earlier, so that the first word is not taken for it. */
    public void resume(SourceModel learned) {
        frame.resume(MeanSpectrum.of(learned));
    }

    /** Takes up a room: the noise that was sounding there, as {@link #resume} does, and those that may return. */
    public void restore(Room room) {
        for (Room.Noise noise : room.noises()) {
            if (noise.familiarity() == 0) {
                frame.resume(Arrays.copyOf(noise.magnitudes(), PADDED_BINS));
            }
        }
        if (memory != null) {
            memory.restore(room);
        }
    }

    /** Returns to a cold start. The remembered noises go too, unless a room was restored. */
    public void reset() {
        frame.reset();
        filter.reset();
        classifier.reset();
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
        turn = 0;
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

    private boolean isResting(int state) {
        return state < trainedStates && filter.probability(state) < restingProbability;
    }

    private void chooseStates() {
        if (leaderOnly) {
            int leader = states.length - 1;
            for (int x = 0; x < states.length && onlineNoise == null; x++) {
                leader = filter.probability(x) > filter.probability(leader) ? x : leader;
            }
            Arrays.fill(visited, false);
            visited[leader] = true;
            return;
        }
        for (int x = 0; x < states.length; x++) {
            visited[x] = frame.index() == 0 || !isResting(x);
        }
        for (int tried = 0; tried < trainedStates && frame.index() % visitFrames == 0; tried++) {
            turn = (turn + 1) % trainedStates;
            if (!visited[turn]) {
                visited[turn] = true;
                break;
            }
        }
    }

    /** Bins are far from independent, so the likelihood of the paper is far too sure of itself, and is tempered. */
    private void measureLikelihoods() {
        boolean contested = false;
        for (int x = 0; x < trainedStates; x++) {
            contested |= visited[x];
        }
        if (!contested) {
            return;
        }
        for (int x = 0; x < states.length; x++) {
            if (visited[x]) {
                logLikelihoods[x] =
                        likelihoodWeight * states[x].mixture().logLikelihood(frame.magnitudes, frame.scale());
            }
        }
        if (onlineNoise != null) {
            float reference = logLikelihoods[trainedStates] + onlineBonus;
            for (int x = 0; x < trainedStates; x++) {
                logLikelihoods[x] -= visited[x] ? reference : 0;
            }
            logLikelihoods[trainedStates] = 0;
        }
    }

    private void weighStates() {
        float total = 0;
        for (int x = 0; x < states.length; x++) {
            total += visited[x] ? filter.probability(x) : 0;
        }
        Arrays.fill(speechShare, 0f);
        Arrays.fill(noise, 0f);
        for (int x = 0; x < states.length; x++) {
            float weight = filter.probability(x) / total;
            if (visited[x] && weight > 1e-6f) {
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
