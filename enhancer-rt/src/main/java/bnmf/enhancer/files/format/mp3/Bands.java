package bnmf.enhancer.files.format.mp3;

import java.util.List;

/** The scale factor bands of a granule, in the stream's order: the long ones, then each short one in its three windows. */
final class Bands {
    static final int MAX = 39;

    /** The window of a long band. */
    static final int LONG = 3;

    private final int[] edges = new int[MAX + 1];
    private final int longBands;
    private int count;

    /** Takes the first so many long bands, and then the short ones from {@code firstShort} on. */
    private Bands(int sampleRate, int longBands, int firstShort) {
        this.longBands = longBands;
        int[] longWidths = longWidths(sampleRate);
        int[] shortWidths = shortWidths(sampleRate);
        for (; count < longBands + 3 * (shortWidths.length - firstShort); count++) {
            int width = count < longBands ? longWidths[count] : shortWidths[firstShort + (count - longBands) / 3];
            edges[count + 1] = edges[count] + width;
        }
    }

    /** Returns the bands of long, short and mixed blocks. */
    static List<Bands> of(FrameHeader header) {
        int rate = header.sampleRate();
        return List.of(new Bands(rate, 22, 13), new Bands(rate, 0, 0), new Bands(rate, header.isMpeg1() ? 8 : 6, 3));
    }

    int count() {
        return count;
    }

    int longBands() {
        return longBands;
    }

    /** Returns a band's first line. */
    int start(int band) {
        return edges[Math.min(band, count)];
    }

    /** Returns which of the three windows a short band is in, or {@link #LONG}. */
    int window(int band) {
        return band < longBands ? LONG : (band - longBands) % 3;
    }

    private static int[] longWidths(int sampleRate) {
        return switch (sampleRate) {
            case 48_000 -> new int[] {4, 4, 4, 4, 4, 4, 6, 6, 6, 8, 10, 12, 16, 18, 22, 28, 34, 40, 46, 54, 54, 192};
            case 44_100 -> new int[] {4, 4, 4, 4, 4, 4, 6, 6, 8, 8, 10, 12, 16, 20, 24, 28, 34, 42, 50, 54, 76, 158};
            case 32_000 -> new int[] {4, 4, 4, 4, 4, 4, 6, 6, 8, 10, 12, 16, 20, 24, 30, 38, 46, 56, 68, 84, 102, 26};
            case 24_000 -> new int[] {6, 6, 6, 6, 6, 6, 8, 10, 12, 14, 16, 18, 22, 26, 32, 38, 46, 54, 62, 70, 76, 36};
            case 8000 -> new int[] {12, 12, 12, 12, 12, 12, 16, 20, 24, 28, 32, 40, 48, 56, 64, 76, 90, 2, 2, 2, 2, 2};
            default -> new int[] {6, 6, 6, 6, 6, 6, 8, 10, 12, 14, 16, 20, 24, 28, 32, 38, 46, 52, 60, 68, 58, 54};
        };
    }

    private static int[] shortWidths(int sampleRate) {
        return switch (sampleRate) {
            case 48_000 -> new int[] {4, 4, 4, 4, 6, 6, 10, 12, 14, 16, 20, 26, 66};
            case 44_100 -> new int[] {4, 4, 4, 4, 6, 8, 10, 12, 14, 18, 22, 30, 56};
            case 32_000 -> new int[] {4, 4, 4, 4, 6, 8, 12, 16, 20, 26, 34, 42, 12};
            case 24_000 -> new int[] {4, 4, 4, 6, 8, 10, 12, 14, 18, 24, 32, 44, 12};
            case 22_050 -> new int[] {4, 4, 4, 6, 6, 8, 10, 14, 18, 26, 32, 42, 18};
            case 8000 -> new int[] {8, 8, 8, 12, 16, 20, 24, 28, 36, 2, 2, 2, 26};
            default -> new int[] {4, 4, 4, 6, 8, 10, 12, 14, 18, 24, 30, 40, 18};
        };
    }
}
