package bnmf.enhancer.method;

import static bnmf.enhancer.stft.Spectra.BINS;
import static bnmf.enhancer.stft.Spectra.TINY;

import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The tones of a frame: the peaks that stand out from their neighbours and from the steady noise. A room changes how loud each
 * tone of a bell is, but not its frequency. So a sound's model is of a map of those frequencies, with a slot for each 1.4 % from
 * 200 Hz to 7.8 kHz, in which a clear tone counts about one.
 */
public final class Partials {
    /** A tone is this wide to either side, in bins. */
    public static final int REACH = 4;

    private static final int MOST = 40;
    private static final double HERTZ_A_BIN = (double) Spectra.SAMPLE_RATE / Spectra.FRAME_SIZE;
    private static final double LOWEST_HERTZ = 200;
    private static final double SLOTS_A_NEPER = (BINS - 2) / StrictMath.log(7800 / LOWEST_HERTZ);
    private static final double[] SLOT_OF_BIN = IntStream.range(0, BINS)
            .mapToDouble(bin -> SLOTS_A_NEPER * StrictMath.log(bin * HERTZ_A_BIN / LOWEST_HERTZ))
            .toArray();
    private static final int FIRST_BIN = 7;
    private static final int END_BIN = 249;

    /** A peak starts to count at this multiple of what is around it, and counts in full at that. */
    private static final float FAINT = 2.4f;

    private static final float CLEAR = 5;

    /** A tone 12 dB under the strongest still counts in full, and one 30 dB under it hardly. */
    private static final float FULL_SHARE = 0.25f;

    /** A frequency holds still while it stays within 3 Hz of where it began. */
    private static final float STILL_BINS = 0.1f;

    private final int[] bins = new int[MOST];
    private final float[] places = new float[MOST];
    private final float[] heights = new float[MOST];
    private final float[] clarities = new float[MOST];
    private final int[] ages = new int[MOST];

    /** By bin, where the tone that is there began, and for how many frames it has held still. */
    private final float[] anchors = new float[BINS];

    private int[] stillFor = new int[BINS];
    private int[] wasStillFor = new int[BINS];
    private int count;

    /** Says which of a frame's tones go into a map. */
    public interface Choice {
        /** Takes a tone's bin, and for how many frames before this one it has held still. */
        boolean takes(int bin, int stillFrames);
    }

    /** Returns the slot of a frequency in bins, by two terms of the logarithm's series around the nearest whole one. */
    private static float slotOf(float place) {
        int bin = (int) (place + 0.5f);
        float off = place / bin - 1;
        return (float) (SLOT_OF_BIN[bin] + SLOTS_A_NEPER * (off - off * off / 2));
    }

    /** Returns the bin of a slot. */
    public static int binOf(int slot) {
        return (int) Math.round(LOWEST_HERTZ * StrictMath.exp(slot / SLOTS_A_NEPER) / HERTZ_A_BIN);
    }

    /** Takes in the next frame, and the steady noise in it. */
    public void find(float[] magnitudes, float[] floor) {
        int[] spare = wasStillFor;
        wasStillFor = stillFor;
        stillFor = spare;
        Arrays.fill(stillFor, -1);
        count = 0;
        for (int k = FIRST_BIN; k < END_BIN && count < MOST; k++) {
            float height = magnitudes[k];
            float under = magnitudes[k - 3] + magnitudes[k - 4];
            float over = magnitudes[k + 3] + magnitudes[k + 4];
            // The lower side counts three times. This test comes first because it seldom passes, and so is foreseen.
            float sides = (under + over) / 4 - Math.abs(under - over) / 8;
            if (height > FAINT * sides && height > magnitudes[k - 1] && height >= magnitudes[k + 1]) {
                float around = Math.max(floor[k], sides) + TINY;
                if (height > FAINT * around) {
                    add(k, magnitudes, height / around);
                }
            }
        }
    }

    /** Draws the chosen tones, and returns the magnitude of the strongest, or 0 for none. */
    public float draw(Choice choice, float[] map) {
        Arrays.fill(map, 0f);
        float strongest = 0;
        for (int n = 0; n < count; n++) {
            strongest = choice.takes(bins[n], ages[n]) ? Math.max(strongest, heights[n]) : strongest;
        }
        for (int n = 0; n < count; n++) {
            if (choice.takes(bins[n], ages[n])) {
                float slot = Math.max(0, slotOf(places[n]));
                float weight = clarities[n] * Math.min(1, heights[n] / (FULL_SHARE * strongest));
                int lower = (int) slot;
                map[lower] += (lower + 1 - slot) * weight;
                map[lower + 1] += (slot - lower) * weight;
            }
        }
        return strongest;
    }

    /** Returns for how many frames before this one the tone that peaks in this bin has held still, or -1 if there is none. */
    public int stillFrames(int bin) {
        return stillFor[bin];
    }

    /** Returns the nearest bin in which a tone peaks, as far as a slot is wide, or 0 if there is none. */
    public int peakNear(int bin) {
        for (int off = 0; off <= 1 + bin / 64; off++) {
            if (stillFor[bin - off] >= 0) {
                return bin - off;
            } else if (bin + off < BINS && stillFor[bin + off] >= 0) {
                return bin + off;
            }
        }
        return 0;
    }

    /** Returns the frequency of the tone that peaks in this bin, in bins. */
    public float placeOf(int bin) {
        return anchors[bin];
    }

    public void reset() {
        Arrays.fill(stillFor, -1);
    }

    /** Under a sine window, the neighbours of a tone's peak give its frequency in closed form. */
    private void add(int bin, float[] magnitudes, float prominence) {
        float side = Math.max(magnitudes[bin - 1], magnitudes[bin + 1]) / magnitudes[bin];
        float off = Math.max(0, (3 * side - 1) / (2 * (side + 1)));
        float place = bin + (magnitudes[bin + 1] > magnitudes[bin - 1] ? off : -off);
        stillFor[bin] = 0;
        float anchor = place;
        for (int k = bin - 1; k <= bin + 1; k++) {
            if (wasStillFor[k] >= 0 && Math.abs(anchors[k] - place) < STILL_BINS) {
                stillFor[bin] = wasStillFor[k] + 1;
                anchor = anchors[k];
            }
        }
        anchors[bin] = anchor;
        bins[count] = bin;
        places[count] = place;
        heights[count] = magnitudes[bin];
        clarities[count] = Math.min(1, (prominence - FAINT) / (CLEAR - FAINT));
        ages[count++] = stillFor[bin];
    }
}
