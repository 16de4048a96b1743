package bnmf.enhancer.files.format.mp3;

import java.util.Arrays;

/** Turns one channel's frequency lines into 18 samples of each of 32 subbands: alias reduction, IMDCT and overlap. */
final class HybridFilter {
    static final int SUBBANDS = 32;
    static final int SLOTS = 18;

    private static final double[] ALIAS_TANGENTS = {-0.6, -0.535, -0.33, -0.185, -0.095, -0.041, -0.0142, -0.0037};
    private static final float[] ALIAS_COSINES = new float[ALIAS_TANGENTS.length];
    private static final float[] ALIAS_SINES = new float[ALIAS_TANGENTS.length];

    /** By block type. Short blocks have theirs in {@link #SHORT_BASIS}. */
    private static final float[][] WINDOWS = new float[4][2 * SLOTS];

    /** What makes a DCT-IV of a DCT-II whose neighbouring outputs are added. */
    private static final float[] TWIDDLES = new float[SLOTS];

    /** The windowed IMDCT of a short block: for each of 12 samples, the weights of 6 lines. */
    private static final float[][] SHORT_BASIS = new float[12][6];

    static {
        for (int n = 0; n < ALIAS_TANGENTS.length; n++) {
            ALIAS_COSINES[n] = (float) (1 / Math.hypot(1, ALIAS_TANGENTS[n]));
            ALIAS_SINES[n] = (float) (ALIAS_TANGENTS[n] / Math.hypot(1, ALIAS_TANGENTS[n]));
        }
        for (int n = 0; n < 2 * SLOTS; n++) {
            WINDOWS[0][n] = (float) Math.sin(Math.PI / 36 * (n + 0.5));
            WINDOWS[1][n] =
                    n < 18 ? WINDOWS[0][n] : n < 24 ? 1 : n < 30 ? (float) Math.sin(Math.PI / 12 * (n - 17.5)) : 0;
            WINDOWS[3][2 * SLOTS - 1 - n] = WINDOWS[1][n];
        }
        for (int n = 0; n < SLOTS; n++) {
            TWIDDLES[n] = (float) (0.5 / Math.cos(Math.PI * (2 * n + 1) / (4 * SLOTS)));
        }
        for (int n = 0; n < 12; n++) {
            for (int k = 0; k < 6; k++) {
                SHORT_BASIS[n][k] = (float)
                        (Math.sin(Math.PI / 12 * (n + 0.5)) * Math.cos(Math.PI / 24 * (2 * n + 7) * (2 * k + 1)));
            }
        }
    }

    private final CosineTransform transform = new CosineTransform(SLOTS, SUBBANDS);
    private final float[][] rows = new float[SLOTS][SUBBANDS];
    private final float[][] overlap = new float[SUBBANDS][SLOTS];
    private final float[] block = new float[2 * SLOTS];
    private final float[] shortLines = new float[Granule.LINES];

    void reset() {
        Arrays.stream(overlap).forEach(tail -> Arrays.fill(tail, 0));
    }

    /** Writes a granule's samples into each subband's row. */
    void synthesise(Granule granule, float[][] subbands) {
        Bands bands = granule.bands();
        int longSubbands = bands.start(bands.longBands()) / SLOTS;
        for (int subband = 1; subband < longSubbands; subband++) {
            reduceAliases(granule.lines, subband * SLOTS);
        }
        transformLong(granule.lines, longSubbands);
        if (longSubbands < SUBBANDS) {
            reorder(granule.lines, bands);
        }
        for (int subband = 0; subband < SUBBANDS; subband++) {
            if (subband >= longSubbands) {
                shortBlocks(subband * SLOTS);
            } else {
                boolean isNormal = granule.blockType() == Granule.SHORT_BLOCK || (granule.isMixed() && subband < 2);
                unfold(subband, WINDOWS[isNormal ? 0 : granule.blockType()]);
            }
            overlapAdd(overlap[subband], subbands[subband], subband % 2 == 1);
        }
    }

    private static void reduceAliases(float[] lines, int edge) {
        for (int n = 0; n < ALIAS_COSINES.length; n++) {
            float below = lines[edge - 1 - n];
            float above = lines[edge + n];
            lines[edge - 1 - n] = below * ALIAS_COSINES[n] - above * ALIAS_SINES[n];
            lines[edge + n] = above * ALIAS_COSINES[n] + below * ALIAS_SINES[n];
        }
    }

    private void transformLong(float[] lines, int subbands) {
        for (int k = 0; k < SLOTS; k++) {
            float[] row = rows[k];
            for (int subband = 0; subband < subbands; subband++) {
                row[subband] = lines[subband * SLOTS + k] * TWIDDLES[k];
            }
        }
        transform.apply(rows, 0, subbands);
        for (int k = 0; k + 1 < SLOTS; k++) {
            CosineTransform.add(rows[k], rows[k + 1], 1, subbands);
        }
    }

    /** An IMDCT is a DCT-IV whose ends are mirrored outwards. */
    private void unfold(int subband, float[] window) {
        for (int n = 0; n < 9; n++) {
            float head = rows[9 + n][subband];
            float tail = -rows[8 - n][subband];
            block[n] = head * window[n];
            block[17 - n] = -head * window[17 - n];
            block[18 + n] = tail * window[18 + n];
            block[35 - n] = tail * window[35 - n];
        }
    }

    /** Puts short bands in order of frequency, with the three windows of each line together. */
    private void reorder(float[] lines, Bands bands) {
        for (int band = bands.longBands(); band < bands.count(); band++) {
            int window = bands.window(band);
            int to = bands.start(band - window) + window;
            for (int line = bands.start(band); line < bands.start(band + 1); line++, to += 3) {
                shortLines[to] = lines[line];
            }
        }
    }

    private void shortBlocks(int firstLine) {
        Arrays.fill(block, 0);
        for (int window = 0; window < 3; window++) {
            for (int n = 0; n < SHORT_BASIS.length; n++) {
                float sum = 0;
                for (int k = 0; k < 6; k++) {
                    sum += SHORT_BASIS[n][k] * shortLines[firstLine + 3 * k + window];
                }
                block[6 + 6 * window + n] += sum;
            }
        }
    }

    /** The polyphase bank mirrors every other subband's spectrum, so there every other sample is negated. */
    private void overlapAdd(float[] tail, float[] samples, boolean isMirrored) {
        float sign = isMirrored ? -1 : 1;
        for (int n = 0; n < SLOTS; n += 2) {
            samples[n] = block[n] + tail[n];
            samples[n + 1] = (block[n + 1] + tail[n + 1]) * sign;
        }
        System.arraycopy(block, SLOTS, tail, 0, SLOTS);
    }
}
