package bnmf.enhancer.files.format.mp3;

import bnmf.enhancer.files.format.PacketBits;
import java.util.Arrays;

/** A granule's scale factors. They come in four groups of bands, each with a width in bits. */
final class ScaleFactors {
    private static final int[] LOW_WIDTHS = {0, 0, 0, 0, 3, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4};
    private static final int[] HIGH_WIDTHS = {0, 1, 2, 3, 0, 1, 2, 3, 1, 2, 3, 1, 2, 3, 2, 3};

    /** The bands in each group: for long, short and mixed blocks. */
    private static final int[][] MPEG_1_GROUPS = {{6, 5, 5, 5}, {9, 9, 9, 9}, {8, 9, 9, 9}};

    /** The same in MPEG-2's six schemes, of which the last three are for intensity stereo. */
    private static final int[][][] MPEG_2_GROUPS = {
        {{6, 5, 5, 5}, {9, 9, 9, 9}, {6, 9, 9, 9}},
        {{6, 5, 7, 3}, {9, 9, 12, 6}, {6, 9, 12, 6}},
        {{11, 10, 0, 0}, {18, 18, 0, 0}, {15, 18, 0, 0}},
        {{7, 7, 7, 0}, {12, 12, 12, 0}, {6, 15, 12, 0}},
        {{6, 6, 6, 3}, {12, 9, 9, 6}, {6, 12, 9, 6}},
        {{8, 8, 5, 0}, {15, 12, 9, 0}, {6, 18, 9, 0}}
    };

    private final int[] values = new int[Bands.MAX];

    /** For each band, the least value that is no position in intensity stereo. */
    private final int[] limits = new int[Bands.MAX];

    int get(int band) {
        return values[band];
    }

    boolean isPosition(int band) {
        return values[band] < limits[band];
    }

    void readMpeg1(PacketBits main, int compression, int shape, int shared, ScaleFactors earlier) {
        int band = 0;
        for (int group = 0; group < 4; group++) {
            int width = (group < 2 ? LOW_WIDTHS : HIGH_WIDTHS)[compression];
            boolean isShared = (shared & 8 >> group) != 0;
            for (int n = 0; n < MPEG_1_GROUPS[shape][group]; n++, band++) {
                values[band] = isShared ? earlier.values[band] : main.highFirst(width);
            }
        }
        Arrays.fill(values, band, values.length, 0);
        Arrays.fill(limits, 7);
    }

    /** Reads the factors, and returns the preflag that their scheme implies. */
    boolean readMpeg2(PacketBits main, int compression, int shape, boolean arePositions) {
        int code = arePositions ? compression >> 1 : compression;
        int scheme = arePositions ? (code < 180 ? 3 : code < 244 ? 4 : 5) : (code < 400 ? 0 : code < 500 ? 1 : 2);
        int[] widths = switch (scheme) {
            case 0 -> digits(code, 5, 4, 4);
            case 1 -> digits(code - 400, 5, 4, 1);
            case 2 -> digits(code - 500, 3, 1, 1);
            case 3 -> digits(code, 6, 6, 1);
            case 4 -> digits(code - 180, 4, 4, 1);
            default -> digits(code - 244, 3, 1, 1);
        };
        int band = 0;
        for (int group = 0; group < 4; group++) {
            for (int n = 0; n < MPEG_2_GROUPS[scheme][shape][group]; n++, band++) {
                values[band] = main.highFirst(widths[group]);
                limits[band] = Math.max(1, (1 << widths[group]) - 1);
            }
        }
        Arrays.fill(values, band, values.length, 0);
        return scheme == 2;
    }

    /** Splits a number into four digits, of which the last three have these bases. */
    private static int[] digits(int number, int second, int third, int fourth) {
        return new int[] {
            number / fourth / third / second, number / fourth / third % second, number / fourth % third, number % fourth
        };
    }
}
