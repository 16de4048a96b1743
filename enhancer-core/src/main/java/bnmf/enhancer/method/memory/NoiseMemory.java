package bnmf.enhancer.method.memory;

import static bnmf.enhancer.method.memory.BandLikelihood.TABLES;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.method.level.BandLevels;
import bnmf.enhancer.method.level.NoiseFloor;
import bnmf.enhancer.model.Room;
import bnmf.enhancer.stft.Spectra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The noises that were heard before, whose onsets are states of the HMM. A tracked minimum needs its whole window to believe
 * that the noise has risen. A noise that is known needs a few frames: they lie nowhere under it, and on it wherever speech
 * leaves a gap. By its state's probability, its spectrum stands in for the floor, and so becomes the models' noise.
 *
 * <p>The likelihoods are of outlines, so all of them together cost a small part of one inference.
 */
public final class NoiseMemory {
    /** A newcomer is known by its minimum over 0.4 s, which is longer than a syllable. */
    private static final int NEWCOMER_FRAMES = 24;

    private static final float NEWCOMER_SMOOTHING = 0.6f;

    /** The factor from that minimum to the mean of steady noise. */
    private static final float NEWCOMER_BIAS = 1.35f;

    /** A state's level is read where speech seems absent, and some is there all the same: about 2 dB of it. */
    private static final float NOISE_SHARE_OF_GAPS = 0.8f;

    /** An onset of under half a second was a syllable that happened to fit. */
    private static final int FALSE_ALARM_FRAMES = 30;

    /** A state that is less likely has no audible part in the floor. */
    private static final double LEAST_PROBABILITY = 1e-4;

    private final int heardBins;
    private final BandLevels bands;
    private final Repertoire repertoire;
    private final NoiseFloor recentFloor = new NoiseFloor(NEWCOMER_FRAMES, NEWCOMER_SMOOTHING, NEWCOMER_BIAS);
    private final OnsetState newcomer = new OnsetState(new KnownNoise(), Hypothesis.UNKNOWN);

    /** Those of the given noises, two for each place, and the newcomer. */
    private final OnsetState[] states;

    private final float[] logRatios;
    private final Voicing voicing = new Voicing(NEWCOMER_FRAMES / 2);
    private final Stretch stretch;
    private final ChangeOfNoise change;
    private final float[] frameOutline = BandLevels.create();
    private final float[] floorOutline = BandLevels.create();
    private final float[] underFloor = BandLevels.create();
    private final float[] floor = Spectra.create();
    private int onsetFrames;
    private float gapShare;
    private Verdict verdict = Verdict.SAME;
    private boolean outlastsResets;

    /**
     * Creates an empty memory with so many places.
     *
     * @param given the mean spectra of noises that are known from the start, at any level
     */
    public NoiseMemory(Kernels kernels, int heardBins, int places, List<float[]> given) {
        this.heardBins = heardBins;
        bands = new BandLevels(kernels, heardBins);
        repertoire = new Repertoire(bands, places);
        stretch = new Stretch(bands);
        change = new ChangeOfNoise(bands);
        List<OnsetState> list = new ArrayList<>();
        for (float[] spectrum : given) {
            KnownNoise noise = new KnownNoise();
            noise.set(spectrum, bands);
            noise.familiarity = Repertoire.MOST_FAMILIAR;
            list.add(new OnsetState(noise, Hypothesis.GIVEN));
        }
        for (int place = 0; place < places; place++) {
            list.add(new OnsetState(repertoire.at(place), Hypothesis.AS_IT_WAS));
            list.add(new OnsetState(repertoire.at(place), Hypothesis.AT_ANOTHER_LEVEL));
        }
        list.add(newcomer);
        states = list.toArray(new OnsetState[0]);
        logRatios = new float[states.length];
        dismissAll();
    }

    /**
     * Returns the number of onset states: one for each given noise, then two for each place, at the level that its noise had
     * and at any other, and last one for a noise that is not known.
     */
    public int onsets() {
        return states.length;
    }

    /** Moves on by a frame, and writes the probability of entering each onset state in it. */
    public void entryProbabilities(double[] entries) {
        for (int onset = 0; onset < states.length; onset++) {
            entries[onset] = states[onset].nextEntryProbability();
        }
    }

    /**
     * Returns by how much the frame's log-likelihood in each onset state exceeds that under the tracked floor.
     *
     * @param tracked the tracked floor, which includes the frame
     * @param odds each state's predicted odds against there being no onset
     */
    public float[] logLikelihoodRatios(float[] magnitudes, float[] tracked, double[] odds) {
        recentFloor.update(magnitudes);
        voicing.add(magnitudes, recentFloor.spectrum());
        bands.measure(magnitudes, frameOutline);
        bands.measure(tracked, floorOutline);
        float gaps = 0;
        for (int band = 0; band < bands.count(); band++) {
            float excess = frameOutline[band] - floorOutline[band];
            underFloor[band] = TABLES.of(band, excess);
            gaps += TABLES.gapProbability(band, excess);
        }
        gapShare = gaps / bands.count();
        for (int onset = 0; onset < states.length; onset++) {
            logRatios[onset] = states[onset].logLikelihoodRatio(
                    frameOutline, floorOutline, underFloor, bands.count(), odds[onset]);
        }
        newcomer.noise().set(recentFloor.spectrum(), bands);
        int last = states.length - 1;
        // The search for a pitch is dear, so it waits until the state would count.
        if (odds[last] * StrictMath.exp(logRatios[last]) > LEAST_PROBABILITY && voicing.isVoiced()) {
            logRatios[last] = OnsetState.RULED_OUT;
        }
        return logRatios;
    }

    /** Ends the frame, given each state's odds now that it has been seen: weighs the floor, and learns. */
    public void conclude(float[] magnitudes, float[] tracked, double[] odds) {
        double total = 1;
        for (double stateOdds : odds) {
            total += stateOdds;
        }
        Spectra.copy(tracked, floor);
        for (int onset = 0; onset < states.length; onset++) {
            if (odds[onset] > LEAST_PROBABILITY * total) {
                liftFloor(states[onset], (float) (odds[onset] / total), tracked);
            }
        }
        boolean onset = total > 2;
        countFalseAlarms(onset, odds);
        if (stretch.add(magnitudes, tracked, floorOutline, gapShare)) {
            renew(repertoire.learn(stretch.mean(), Stretch.SECONDS_PER_LOOK));
        }
        if (onset) {
            bands.measure(floor, floorOutline);
        }
        verdict = change.judge(floorOutline, onset);
    }

    /** Returns the mean of the states' floors, weighed by their probabilities. The caller must not change it. */
    public float[] floor() {
        return floor;
    }

    /** Says whether the last frame's noise is the one that the online state has learned. */
    public Verdict verdict() {
        return verdict;
    }

    /** Returns the remembered noises. */
    public Repertoire repertoire() {
        return repertoire;
    }

    /**
     * Replaces the remembered noises with those of a room. From then on they outlast {@link #reset}: a microphone that
     * was muted is still in that room.
     */
    public void restore(Room room) {
        dismissAll();
        repertoire.clear();
        for (Room.Noise noise : room.noises()) {
            repertoire.restore(Arrays.copyOf(noise.magnitudes(), Spectra.PADDED_BINS), noise.familiarity());
        }
        outlastsResets = true;
    }

    /** Starts a new stream. */
    public void reset() {
        recentFloor.reset();
        voicing.reset();
        stretch.reset();
        change.reset();
        dismissAll();
        if (!outlastsResets) {
            repertoire.clear();
        }
    }

    private void dismissAll() {
        for (OnsetState state : states) {
            state.reset();
        }
        onsetFrames = 0;
    }

    private void countFalseAlarms(boolean onset, double[] odds) {
        for (int x = 0; x < states.length; x++) {
            if (odds[x] > 1) {
                states[x].lead();
            } else if (!onset) {
                states[x].review(onsetFrames < FALSE_ALARM_FRAMES);
            }
        }
        onsetFrames = onset ? Math.min(onsetFrames + 1, FALSE_ALARM_FRAMES) : 0;
    }

    /** A place that was given to another noise starts with no probability and no past mistakes. */
    private void renew(@Nullable KnownNoise replaced) {
        for (OnsetState state : states) {
            if (state.noise() == replaced) {
                state.reset();
            }
        }
    }

    private void liftFloor(OnsetState state, float probability, float[] tracked) {
        float gain = NOISE_SHARE_OF_GAPS * (float) StrictMath.exp(state.level());
        float[] spectrum = state.noise().spectrum;
        for (int k = 0; k < heardBins; k++) {
            floor[k] += probability * Math.max(0, gain * spectrum[k] - tracked[k]);
        }
    }
}
