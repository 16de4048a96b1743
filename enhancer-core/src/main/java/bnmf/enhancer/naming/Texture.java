package bnmf.enhancer.naming;

import static bnmf.enhancer.stft.Spectra.BINS;
import static bnmf.enhancer.stft.Spectra.PADDED_BINS;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.method.level.BandLevels;
import bnmf.enhancer.stft.Spectra;
import java.nio.Buffer;
import java.nio.FloatBuffer;

/**
 * What the noise of the last seconds is like, in traits that do not depend on its level. The quieter a frame is against
 * the floor, the more it counts, so the traits are read in the talker's pauses without a voice detector.
 */
public final class Texture {
    /** The number of traits. */
    public static final int TRAITS = Envelopes.TRAITS + Ripple.TRAITS + 3;

    /** The traits change slowly, so they are worth a look twice a second. */
    private static final int FRAMES_PER_LOOK = 32;

    /** The past fades in about 8 s: a wave or a passing car takes that long. */
    private static final float KEEP = 0.998f;

    /** It fades in a third of a second while the floor is over 10 dB from where it was: that is another noise. */
    private static final float KEEP_AFTER_CHANGE = 0.95f;

    private static final float CHANGE = 1.2f;

    /** What lies 55 dB under the floor's mean is as good as absent, like the top of a telephone band. */
    private static final float DEPTH = 2e-3f;

    /** The bands from 150 Hz to 3.4 kHz, in which a voice shows. */
    private static final int FIRST_VOICE_BAND = 2;

    private static final int VOICE_BANDS = 15;

    /** A frame's weight falls by a factor of e for each 2 dB by which those bands lie over the floor. */
    private static final float LOUDNESS_SCALE = 0.25f;

    /** Past this, all frames count alike, and their weights stay normal floats. */
    private static final float LOUDEST = 4;

    private final BandLevels bands;
    private final Envelopes envelopes = new Envelopes();
    private final Ripple ripple;
    private final RunningMeans overall = new RunningMeans(2);
    private final float[] measures = new float[2];
    private final float[] bounded = Spectra.create();
    private final float[] levels = BandLevels.create();
    private final float[] floorLevels = BandLevels.create();
    private final FloatBuffer traits = FloatBuffer.allocate(TRAITS);
    private long frames;
    private float framesInMemory;
    private float floorPower;

    public Texture(Kernels kernels) {
        bands = new BandLevels(kernels, BINS);
        ripple = new Ripple(kernels);
    }

    /** Takes in the next frame and the tracked floor that includes it, and says whether a look is due. */
    public boolean add(float[] magnitudes, float[] floor) {
        float floorTotal = Sums.total(floor);
        float bottom = DEPTH * floorTotal / BINS;
        bands.measure(bound(floor, bottom), floorLevels);
        bands.measure(bound(magnitudes, bottom), levels);
        float loudness = 0;
        for (int band = FIRST_VOICE_BAND; band < FIRST_VOICE_BAND + VOICE_BANDS; band++) {
            loudness += Math.max(0, levels[band] - floorLevels[band]) / VOICE_BANDS;
        }
        float weight = (float) StrictMath.exp(-Math.min(loudness, LOUDEST) / LOUDNESS_SCALE);
        float keep = envelopes.distance(floorLevels) > CHANGE ? KEEP_AFTER_CHANGE : KEEP;
        envelopes.add(frames, levels, floorLevels, weight, keep);
        ripple.add(frames, bounded, weight, keep);
        measures[0] = weight;
        measures[1] = Math.min(Sums.total(magnitudes) / floorTotal, 1 / DEPTH);
        overall.add(measures, 1, keep);
        framesInMemory = keep * framesInMemory + 1;
        floorPower = Sums.dot(floor, floor) / BINS;
        return ++frames % FRAMES_PER_LOOK == 0;
    }

    /** Returns the level of the last floor in dBFS, which is no trait. */
    public float floorDb() {
        return (float) (10 * StrictMath.log10(floorPower));
    }

    /** Returns the traits, in an array that it reuses. */
    public float[] traits() {
        // Older Androids have this method only on the superclass.
        ((Buffer) traits).clear();
        envelopes.describe(traits);
        ripple.describe(traits);
        traits.put(compress(overall.get(0))).put(compress(overall.get(1))).put(compress(framesInMemory));
        return traits.array();
    }

    /** Forgets the frames so far. */
    public void reset() {
        envelopes.reset();
        ripple.reset();
        overall.reset();
        frames = 0;
        framesInMemory = 0;
    }

    /** Sizes that span decades are told by their logarithm. Under a hundredth they are all alike. */
    static float compress(float size) {
        return (float) StrictMath.log(size + 0.01f);
    }

    private float[] bound(float[] spectrum, float bottom) {
        for (int k = 0; k < PADDED_BINS; k++) {
            bounded[k] = spectrum[k] + bottom;
        }
        return bounded;
    }
}
