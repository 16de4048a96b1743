package bnmf.enhancer.stft;

import static bnmf.enhancer.stft.Subbands.SINGLE;

import bnmf.enhancer.kernel.Kernels;
import java.util.Arrays;
import java.util.List;

/**
 * What the refiner's second stage does to a frame. Each band has a gain, and under 4 kHz a bin first has its neighbours in
 * time and frequency added to it, each by a complex weight. A gain can only scale a bin's speech and noise together; the
 * neighbours can cancel the noise, and mend the phase. The product and the trainer both use it.
 */
public final class Filter {
    /** A filter has the first few of these. */
    public static final List<Tap> TAPS = List.of(
            new Tap(0, 0),
            new Tap(0, -1),
            new Tap(0, 1),
            new Tap(1, 0),
            new Tap(1, -1),
            new Tap(1, 1),
            new Tap(2, 0),
            new Tap(2, -1),
            new Tap(2, 1),
            new Tap(1, -2),
            new Tap(1, 2));

    /** A bin's row of a table starts with an offset to its gain's log-odds, and a factor on them. The weights follow. */
    public static final int FIRST_WEIGHT = 2;

    /** A table's values count for so much, which lets training move each at a pace that suits it. */
    public static final float OFFSET_SCALE = 3;

    public static final float FACTOR_SCALE = 0.3f;
    public static final float WEIGHT_SCALE = 0.5f;

    /** The gain of each of the {@link Subbands}. */
    public final float[] gains = new float[Subbands.COUNT];

    /** The share of each band that passes as it came. */
    public final float[] spared = new float[Subbands.COUNT];

    private final Kernels kernels;
    private final Complex[] weights;

    /** A neighbour: in the frame that came so many steps before the newest, and so many bins up. */
    public record Tap(int age, int up) {}

    /** Creates a filter whose tables have so many values. */
    public Filter(Kernels kernels, int tableSize) {
        this.kernels = kernels;
        weights = new Complex[(tableSize / SINGLE - FIRST_WEIGHT) / 2];
        Arrays.setAll(weights, tap -> new Complex(SINGLE));
    }

    /** Returns the values in the table of a filter of so many taps. */
    public static int tableSize(int taps) {
        return SINGLE * (FIRST_WEIGHT + 2 * taps);
    }

    public int taps() {
        return weights.length;
    }

    /** Becomes the filter that a network gives as each band's log-odds, and a table with a row for each bin. */
    public void set(float[] logOdds, float[] table) {
        int width = FIRST_WEIGHT + 2 * weights.length;
        for (int k = 0, at = 0; k < SINGLE; k++, at += width) {
            gains[k] = OFFSET_SCALE * table[at] + (1 + FACTOR_SCALE * table[at + 1]) * logOdds[k];
        }
        System.arraycopy(logOdds, SINGLE, gains, SINGLE, gains.length - SINGLE);
        kernels.logistic(gains);
        Arrays.fill(spared, 0f);
        for (int tap = 0; tap < weights.length; tap++) {
            takeColumns(table, FIRST_WEIGHT + 2 * tap, width, weights[tap].real(), weights[tap].imaginary());
        }
    }

    /** Lets these shares of the bins pass. A wide band takes the largest of its bins'. */
    public void spare(float[] shares) {
        for (int b = 0; b < Subbands.MODELLED; b++) {
            for (int k = Subbands.firstBin(b); k < Math.min(Spectra.BINS, Subbands.firstBin(b + 1)); k++) {
                spared[b] = Math.max(spared[b], shares[k]);
            }
        }
    }

    /** Gives what is added to each bin before its gain. */
    public void sumNeighbours(Neighbourhood around, Complex sum) {
        sum.clear();
        for (int tap = 0; tap < weights.length; tap++) {
            sum.addProduct(
                    weights[tap],
                    around.neighbours(TAPS.get(tap).age(), TAPS.get(tap).up()));
        }
        sum.scale(WEIGHT_SCALE);
    }

    private static void takeColumns(float[] table, int first, int width, float[] real, float[] imaginary) {
        for (int k = 0, at = first; k < real.length; k++, at += width) {
            real[k] = table[at];
            imaginary[k] = table[at + 1];
        }
    }
}
