package bnmf.enhancer.naming;

import static bnmf.enhancer.method.level.BandLevels.MOST_BANDS;

import bnmf.enhancer.method.level.BandLevels;
import java.nio.FloatBuffer;

/**
 * The noise's colour, and how its bands move: a crowd flutters at the rate of syllables, rain spatters in all high bands
 * at once, wind and passing cars swell over seconds, and a fan does nothing.
 */
final class Envelopes {
    /** Movements are told for groups of so many bands. */
    private static final int GROUP = 3;

    private static final int GROUPS = (MOST_BANDS + GROUP - 1) / GROUP;

    /** The nearest frames that share no samples, and frames half a syllable apart. */
    private static final int[] LAGS = {2, 7};

    static final int TRAITS = MOST_BANDS + 2 + (4 + LAGS.length) * GROUPS;

    private final float[][] past = new float[8][MOST_BANDS];
    private final float[] pastWeights = new float[past.length];
    private final float[] values = BandLevels.create();
    private final RunningMeans colour = new RunningMeans(MOST_BANDS);
    private final RunningMeans swell = new RunningMeans(MOST_BANDS);
    private final RunningMeans spatter = new RunningMeans(GROUPS);
    private final RunningMeans[] flutter = {new RunningMeans(MOST_BANDS), new RunningMeans(MOST_BANDS)};
    private final RunningMeans meanFloor = new RunningMeans(MOST_BANDS);
    private final RunningMeans floorSwell = new RunningMeans(MOST_BANDS);
    private final RunningMeans height = new RunningMeans(MOST_BANDS);

    /** Takes in the outlines of the frame with this number and of its floor. */
    void add(long frame, float[] levels, float[] floor, float weight, float keep) {
        colour.add(levels, weight, keep);
        meanFloor.add(floor, 1, keep);
        for (int band = 0; band < MOST_BANDS; band++) {
            values[band] = Math.abs(levels[band] - colour.get(band));
        }
        swell.add(values, weight, keep);
        for (int band = 0; band < MOST_BANDS; band++) {
            values[band] = Math.abs(floor[band] - meanFloor.get(band));
        }
        floorSwell.add(values, 1, keep);
        for (int band = 0; band < MOST_BANDS; band++) {
            values[band] = levels[band] - floor[band];
        }
        height.add(values, 1, keep);
        for (int n = 0; n < LAGS.length && LAGS[n] <= frame; n++) {
            compare(levels, (int) ((frame - LAGS[n]) % past.length), n, weight, keep);
        }
        System.arraycopy(levels, 0, past[(int) (frame % past.length)], 0, MOST_BANDS);
        pastWeights[(int) (frame % past.length)] = weight;
    }

    /** Returns the mean distance of a floor's outline from those before it. */
    float distance(float[] floor) {
        float sum = 0;
        for (int band = 0; band < MOST_BANDS; band++) {
            sum += Math.abs(floor[band] - meanFloor.get(band));
        }
        return sum / MOST_BANDS;
    }

    void describe(FloatBuffer traits) {
        // The level is that of the telephone band, which every input has.
        float level = colour.average(3, 16);
        for (int band = 0; band < MOST_BANDS; band++) {
            traits.put(colour.get(band) - level);
        }
        traits.put(resonances(1, 9)).put(resonances(9, 15));
        for (int group = 0; group < GROUPS; group++) {
            int from = GROUP * group;
            int to = Math.min(from + GROUP, MOST_BANDS);
            traits.put(Texture.compress(swell.average(from, to)))
                    .put(Texture.compress(floorSwell.average(from, to)))
                    .put(Texture.compress(Math.max(0, height.average(from, to) + 0.2f)))
                    .put(Texture.compress(spatter.get(group)));
            for (RunningMeans atLag : flutter) {
                traits.put(Texture.compress(atLag.average(from, to)));
            }
        }
    }

    void reset() {
        colour.reset();
        swell.reset();
        spatter.reset();
        for (RunningMeans atLag : flutter) {
            atLag.reset();
        }
        meanFloor.reset();
        floorSwell.reset();
        height.reset();
    }

    private void compare(float[] levels, int slot, int lag, float weight, float keep) {
        float[] before = past[slot];
        float both = Math.min(weight, pastWeights[slot]);
        for (int band = 0; band < MOST_BANDS; band++) {
            values[band] = Math.abs(levels[band] - before[band]);
        }
        flutter[lag].add(values, both, keep);
        if (lag == 0) {
            for (int group = 0; group < GROUPS; group++) {
                float rise = 0;
                for (int band = GROUP * group; band < Math.min(GROUP * group + GROUP, MOST_BANDS); band++) {
                    rise += (levels[band] - before[band]) / GROUP;
                }
                values[group] = rise * rise;
            }
            spatter.add(values, both, keep);
        }
    }

    /** A housing rings at its own frequencies, which bends the outline; the open air leaves it smooth. */
    private float resonances(int from, int to) {
        float bend = 0;
        for (int band = from; band < to; band++) {
            bend += Math.abs(2 * colour.get(band) - colour.get(band - 1) - colour.get(band + 1));
        }
        return Texture.compress(bend / (to - from));
    }
}
