package bnmf.enhancer.taught;

import static bnmf.enhancer.stft.Spectra.BINS;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.method.Activations;
import bnmf.enhancer.method.Basis;
import bnmf.enhancer.method.Partials;
import bnmf.enhancer.method.Separation;
import bnmf.enhancer.method.hmm.ForwardFilter;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One sound that is kept, as a source with an HMM of two states: absent and sounding. BNMF explains a frame's map of tones by the
 * sound's basis. The sound is likely where that explains as many tones as it has, and most of those that there are.
 */
final class KeptSound {
    private static final int ITERATIONS = 2;

    /** What a slot of the map is taken to have without the sound. */
    private static final float[] BACKGROUND = filled(0.03f);

    /** The share of its least tones that the sound must show, and the share of all tones that must be its own. */
    private static final float ENOUGH = 0.6f;

    private static final float PURE = 0.42f;

    /** A rhythm is evidence too, so with one those shares may be missed by this much. */
    private static final float NEARLY = 0.1f;

    /** A slot holds a clear tone of the sound if that explains this much in it. */
    private static final float CLEAR = 0.2f;

    /** The log-likelihood for each whole share over those, and the most that one frame says. */
    private static final float STEEPNESS = 20;

    private static final float MOST_EVIDENCE = 5;
    private static final double SWITCH_PROBABILITY = 0.02;

    /** A sound with no rhythm is heard once it has been likely in so many steps more than not, counting a pause at a tenth. */
    private static final float STEPS_TO_HEAR = 12;

    private static final float PAUSE_WEIGHT = 0.1f;

    /** Noise has a peak in the right place now and then, so the first tone after a pause must hold still for so many steps. */
    private static final int STILL_TO_START = 2;

    /** It goes on being heard for 1.5 s. */
    private static final int HEARD_STEPS = 94;

    private static final double[] NO_ONSETS = {};
    private static final int[] BIN_OF_SLOT =
            IntStream.range(0, BINS).map(Partials::binOf).toArray();

    final String name;

    private final Activations[] source;
    private final float leastTones;
    private final @Nullable Rhythm rhythm;
    private final ForwardFilter states = new ForwardFilter(2, SWITCH_PROBABILITY);
    private final float[] logLikelihoods = new float[2];

    /** One in each slot that any of its vectors has. */
    private final float[] slots = Spectra.create();

    private final int[] tones = new int[8];
    private int count;
    private float evidence;
    private int heardFor;

    KeptSound(Kernels kernels, SourceModel model) {
        name = model.name();
        source = new Activations[] {Separation.sourceOf(kernels, Basis.of(kernels, model, BINS))};
        leastTones = model.activationShape();
        rhythm = model.periods().length == 0 ? null : new Rhythm(model.periods());
        for (int i = 0; i < model.vectors(); i++) {
            float[] vector = model.basisMean(i);
            for (int slot = 0; slot < BINS; slot++) {
                slots[slot] = vector[slot] > BACKGROUND[0] / 3 ? 1 : slots[slot];
            }
        }
        reset();
    }

    /** Takes in a step, and if the sound is likely, opens the bins of its tones. */
    void update(Partials partials, float[] map, float[] magnitudes, Separation separation, float[] openness) {
        float total = Sums.total(map);
        count = 0;
        // Most frames have too few tones in its slots to need any inference.
        float needed = Math.max(ENOUGH * leastTones, PURE * total) * (heardFor > 0 ? 0.5f : 0.8f);
        boolean mayBe = Sums.dot(map, slots) > needed;
        float explained = mayBe ? explain(partials, map, separation) : 0;
        float surplus = Math.min(explained / leastTones - ENOUGH, explained / (total + Spectra.TINY) - PURE);
        logLikelihoods[1] = Math.max(-MOST_EVIDENCE, Math.min(MOST_EVIDENCE, STEEPNESS * surplus));
        states.predict(NO_ONSETS);
        states.weighModels(logLikelihoods);
        boolean sounds = false;
        boolean isSure;
        if (rhythm == null) {
            for (int n = 0; n < count; n++) {
                sounds |= evidence > 0 || partials.stillFrames(tones[n]) >= STILL_TO_START;
            }
            sounds &= states.probability(1) > 0.5f;
            evidence = Math.max(0, Math.min(STEPS_TO_HEAR, evidence + (sounds ? 1 : -PAUSE_WEIGHT)));
            isSure = evidence == STEPS_TO_HEAR;
        } else {
            for (int n = 0; n < count; n++) {
                if (rhythm.hear(partials, magnitudes, tones[n], surplus > -NEARLY)) {
                    open(tones[n], openness);
                    sounds = true;
                }
            }
            isSure = rhythm.isSure();
            // Music keeps a rhythm for a beat or two, so until it is sure, only the tones that keep it pass.
            sounds &= isSure || isHeard();
            rhythm.advance(magnitudes);
        }
        heardFor = isSure ? HEARD_STEPS : Math.max(0, heardFor - 1);
        if (sounds) {
            openAll(openness);
        }
    }

    /** Says whether it has lately been sure enough to tell. */
    boolean isHeard() {
        return heardFor > 0;
    }

    void reset() {
        states.reset();
        Arrays.fill(source[0].mean(), 0f);
        evidence = 0;
        heardFor = 0;
        if (rhythm != null) {
            rhythm.reset();
        }
    }

    private void openAll(float[] openness) {
        float[] spectrum = source[0].spectrum();
        for (int slot = 0; slot < BINS; slot++) {
            if (spectrum[slot] > BACKGROUND[slot] / 2) {
                open(BIN_OF_SLOT[slot], openness);
            }
        }
    }

    private static void open(int bin, float[] openness) {
        Arrays.fill(openness, bin - Partials.REACH, Math.min(BINS, bin + Partials.REACH + 1), KeptSounds.OPEN);
    }

    /** Returns how many of the map's tones the sound explains, and lists the bins of the clear ones. */
    private float explain(Partials partials, float[] map, Separation separation) {
        float[] whole = separation.infer(map, BACKGROUND, source, ITERATIONS);
        float explained = 0;
        for (int slot = 0; slot < BINS; slot++) {
            if (map[slot] == 0) {
                continue;
            }
            float own = map[slot] * source[0].spectrum()[slot] / whole[slot];
            explained += own;
            int bin = own > CLEAR ? partials.peakNear(BIN_OF_SLOT[slot]) : 0;
            if (bin > 0 && count < tones.length && (count == 0 || tones[count - 1] != bin)) {
                tones[count++] = bin;
            }
        }
        return explained;
    }

    private static float[] filled(float value) {
        float[] values = Spectra.create();
        Arrays.fill(values, value);
        return values;
    }
}
