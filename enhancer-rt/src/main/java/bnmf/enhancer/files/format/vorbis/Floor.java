package bnmf.enhancer.files.format.vorbis;

import bnmf.enhancer.files.format.BadFrameException;
import bnmf.enhancer.files.format.PacketBits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A spectrum's envelope, as straight lines on a scale of decibels: floor type 1 (Vorbis I, section 7). */
final class Floor {
    static final int MAX_POINTS = 65;

    private static final int[] RANGES = {256, 128, 86, 64};

    /** 256 even steps over 140 dB. */
    private static final float[] AMPLITUDES = new float[256];

    /** Marks a point that only lies on the line between its neighbours. */
    private static final int UNUSED = 1 << 16;

    static {
        for (int n = 0; n < AMPLITUDES.length; n++) {
            AMPLITUDES[n] = (float) Math.pow(1.0649863e-7, (255 - n) / 255.0);
        }
    }

    /** How a run of points is coded. The master's number has a digit for each, which chooses its book, if any. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Partition(
            int points,
            int choiceBits,
            @Nullable Codebook master,
            @Nullable Codebook[] books) {}

    private final List<Partition> partitions = new ArrayList<>();
    private final int multiplier;
    private final int[] positions;
    private final int[] inOrder;
    private final int[] lowNeighbours;
    private final int[] highNeighbours;

    Floor(PacketBits bits, List<Codebook> books) throws BadFrameException {
        int[] classes =
                IntStream.range(0, bits.lowFirst(5)).map(n -> bits.lowFirst(4)).toArray();
        List<Partition> kinds = new ArrayList<>();
        for (int n = Arrays.stream(classes).max().orElse(-1); n >= 0; n--) {
            kinds.add(readPartition(bits, books));
        }
        Arrays.stream(classes).forEach(kind -> partitions.add(kinds.get(kind)));
        multiplier = bits.lowFirst(2) + 1;
        int positionBits = bits.lowFirst(4);
        positions = new int[2 + partitions.stream().mapToInt(Partition::points).sum()];
        Arrays.setAll(positions, n -> n < 2 ? n << positionBits : bits.lowFirst(positionBits));
        BadFrameException.unless(positions.length <= MAX_POINTS
                && Arrays.stream(positions).distinct().count() == positions.length);
        inOrder = IntStream.range(0, positions.length)
                .map(n -> positions[n] << 8 | n)
                .sorted()
                .map(key -> key & 0xff)
                .toArray();
        lowNeighbours = new int[positions.length];
        highNeighbours = new int[positions.length];
        for (int n = 2; n < positions.length; n++) {
            highNeighbours[n] = 1;
            for (int earlier = 2; earlier < n; earlier++) {
                if (positions[earlier] > positions[lowNeighbours[n]]
                        && positions[earlier] < positions[highNeighbours[n]]) {
                    (positions[earlier] < positions[n] ? lowNeighbours : highNeighbours)[n] = earlier;
                }
            }
        }
    }

    /** Reads the points' heights, and says whether the channel has any sound. */
    boolean read(PacketBits bits, int[] heights) {
        if (!bits.flag()) {
            return false;
        }
        int range = RANGES[multiplier - 1];
        heights[0] = bits.lowFirst(Codebook.width(range - 1));
        heights[1] = bits.lowFirst(Codebook.width(range - 1));
        int point = 2;
        for (Partition partition : partitions) {
            Codebook master = partition.master();
            int choices = master == null ? 0 : master.read(bits);
            for (int n = 0; n < partition.points(); n++, choices >>= partition.choiceBits()) {
                Codebook book = partition.books()[choices & (1 << partition.choiceBits()) - 1];
                place(heights, point++, book == null ? 0 : book.read(bits), range);
            }
        }
        return !bits.overran();
    }

    /** Multiplies a spectrum by the curve through these heights. */
    void apply(int[] heights, float[] spectrum, int size) {
        int x = 0;
        int y = Math.min(255, heights[0] * multiplier);
        for (int n = 1; n < inOrder.length; n++) {
            int point = inOrder[n];
            if (heights[point] < UNUSED) {
                int nextY = Math.min(255, heights[point] * multiplier);
                line(x, y, positions[point], nextY, spectrum, size);
                x = positions[point];
                y = nextY;
            }
        }
        if (x < size) {
            line(x, y, size, y, spectrum, size);
        }
    }

    /** A point is coded as its distance from the line between its neighbours, with the sign folded in. */
    private void place(int[] heights, int point, int code, int range) {
        int low = lowNeighbours[point];
        int high = highNeighbours[point];
        int lowHeight = heights[low] % UNUSED;
        int highHeight = heights[high] % UNUSED;
        int predicted = lowHeight
                + (highHeight - lowHeight) * (positions[point] - positions[low]) / (positions[high] - positions[low]);
        if (code == 0) {
            heights[point] = predicted + UNUSED;
            return;
        }
        heights[low] = lowHeight;
        heights[high] = highHeight;
        int height;
        if (code < 2 * Math.min(range - predicted, predicted)) {
            height = predicted + (code >> 1 ^ -(code & 1));
        } else {
            height = range - predicted > predicted ? code : range - 1 - code;
        }
        heights[point] = Math.max(0, Math.min(255, height));
    }

    /** Bresenham's line, which the specification prescribes to the bit. */
    private static void line(int fromX, int fromY, int toX, int toY, float[] spectrum, int size) {
        int run = toX - fromX;
        int step = (toY - fromY) / run;
        int rest = Math.abs((toY - fromY) % run);
        int sign = toY < fromY ? -1 : 1;
        for (int x = fromX, y = fromY, error = 0, end = Math.min(toX, size); x < end; x++) {
            spectrum[x] *= AMPLITUDES[y];
            error += rest;
            int carry = (run - 1 - error) >> 31;
            error -= run & carry;
            y += step + (sign & carry);
        }
    }

    private static Partition readPartition(PacketBits bits, List<Codebook> books) throws BadFrameException {
        int points = bits.lowFirst(3) + 1;
        int choiceBits = bits.lowFirst(2);
        Codebook master = choiceBits == 0 ? null : Setup.pick(books, bits.lowFirst(8));
        @Nullable Codebook[] choices = new Codebook[1 << choiceBits];
        for (int n = 0; n < choices.length; n++) {
            int number = bits.lowFirst(8);
            choices[n] = number == 0 ? null : Setup.pick(books, number - 1);
        }
        return new Partition(points, choiceBits, master, choices);
    }
}
