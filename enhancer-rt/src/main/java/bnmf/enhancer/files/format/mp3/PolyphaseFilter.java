package bnmf.enhancer.files.format.mp3;

import java.util.Arrays;

/** Joins one channel's 32 subbands into samples. */
final class PolyphaseFilter {
    private static final int BANDS = HybridFilter.SUBBANDS;
    private static final int SLOTS = HybridFilter.SLOTS;
    private static final int TAPS = 16;

    /** For each of the 32 phases, its taps of the window, with the signs of the cosines that they meet. */
    private static final float[][] PHASES = new float[BANDS][TAPS];

    static {
        for (int phase = 0; phase < BANDS; phase++) {
            for (int tap = 0; tap < TAPS; tap++) {
                int sign = tap % 2 == 1 ? -1 : Integer.signum(16 - phase);
                PHASES[phase][tap] = sign * Tables.window(phase + BANDS * tap);
            }
        }
    }

    /** Where the subbands' samples are put, a row for each. */
    final float[][] subbands = new float[BANDS][SLOTS];

    private final CosineTransform transform = new CosineTransform(BANDS, SLOTS);

    /** Each output of the transform over time. The standard's vector V holds each of them twice. */
    private final float[][] history = new float[BANDS][TAPS - 1 + SLOTS];

    void reset() {
        Arrays.stream(history).forEach(row -> Arrays.fill(row, 0));
    }

    /** Writes a granule's samples, {@code stride} apart. */
    void synthesise(float[] samples, int offset, int stride) {
        transform.apply(subbands, 0, SLOTS);
        for (int k = 0; k < BANDS; k++) {
            System.arraycopy(history[k], SLOTS, history[k], 0, TAPS - 1);
            System.arraycopy(subbands[k], 0, history[k], TAPS - 1, SLOTS);
        }
        for (int phase = 0; phase < BANDS; phase++) {
            int distance = Math.abs(16 - phase);
            filter(
                    PHASES[phase],
                    history[(BANDS - distance) % BANDS],
                    history[distance],
                    samples,
                    offset + phase * stride,
                    BANDS * stride);
        }
    }

    /** Even taps meet one row, and odd taps another. */
    private static void filter(float[] taps, float[] even, float[] odd, float[] samples, int offset, int stride) {
        for (int slot = 0; slot < SLOTS; slot++) {
            float evenSum = 0;
            float oddSum = 0;
            for (int tap = 0; tap < TAPS; tap += 2) {
                evenSum += taps[tap] * even[slot + TAPS - 1 - tap];
                oddSum += taps[tap + 1] * odd[slot + TAPS - 2 - tap];
            }
            samples[offset + slot * stride] = evenSum + oddSum;
        }
    }
}
