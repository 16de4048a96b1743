package bnmf.enhancer.files.format.mp3;

import bnmf.enhancer.files.format.BadFrameException;
import bnmf.enhancer.files.format.HuffmanCode;
import bnmf.enhancer.files.format.PacketBits;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** One channel's 576 frequency lines, read from their side information, scale factors and Huffman codes. */
final class Granule {
    static final int LINES = 576;
    static final int SHORT_BLOCK = 2;

    /** What the preflag adds to the scale factors of long bands. */
    private static final int[] EMPHASIS = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 3, 3, 2, 0};

    private static final float[] QUARTER_STEPS = {1, 1.1892071f, 1.4142135f, 1.6817929f};

    /** The quantiser's curve for the values that need no escape bits, and a few more. */
    private static final float[] LEVELS = new float[1024];

    static {
        for (int n = 0; n < LEVELS.length; n++) {
            LEVELS[n] = (float) (n * Math.cbrt(n));
        }
    }

    final float[] lines = new float[LINES];
    final ScaleFactors factors = new ScaleFactors();

    private final List<Bands> shapes;
    private final int[] tables = new int[3];
    private final int[] regionEnds = new int[3];
    private final int[] windowGains = new int[Bands.LONG + 1];
    private int bitCount;
    private int globalGain;
    private int compression;
    private int blockType;
    private boolean mixed;

    /** 0 for long bands, 1 for short and 2 for mixed. */
    private int shape;

    private boolean emphasised;
    private int factorShift;
    private int quadTable;

    Granule(List<Bands> shapes) {
        this.shapes = shapes;
    }

    Bands bands() {
        return shapes.get(shape);
    }

    /** Returns 0 for a normal window, 1 for a start, 2 for three short ones and 3 for a stop. */
    int blockType() {
        return blockType;
    }

    void readSideInformation(PacketBits side, boolean isMpeg1) throws BadFrameException {
        bitCount = side.highFirst(12);
        int pairedLines = 2 * side.highFirst(9);
        globalGain = side.highFirst(8);
        compression = side.highFirst(isMpeg1 ? 4 : 9);
        boolean switchesWindow = side.flag();
        blockType = switchesWindow ? side.highFirst(2) : 0;
        mixed = switchesWindow && side.flag();
        shape = blockType != SHORT_BLOCK ? 0 : mixed ? 2 : 1;
        for (int region = 0; region < (switchesWindow ? 2 : 3); region++) {
            tables[region] = side.highFirst(5);
        }
        for (int window = 0; window < 3; window++) {
            windowGains[window] = switchesWindow ? side.highFirst(3) : 0;
        }
        if (switchesWindow) {
            regionEnds[0] = shape == 0 ? bands().start(8) : shapes.get(1).start(9);
            regionEnds[1] = LINES;
        } else {
            int firstBands = side.highFirst(4) + 1;
            regionEnds[0] = bands().start(firstBands);
            regionEnds[1] = bands().start(firstBands + side.highFirst(3) + 1);
        }
        regionEnds[2] = pairedLines;
        emphasised = isMpeg1 && side.flag();
        factorShift = 1 + side.highFirst(1);
        quadTable = 32 + side.highFirst(1);
        BadFrameException.unless(pairedLines <= LINES && switchesWindow == (blockType != 0));
    }

    /** Says whether the lowest subbands have a normal window, whatever the block type. */
    boolean isMixed() {
        return mixed;
    }

    /**
     * Reads the scale factors and the lines.
     *
     * @param shared a bit for each group of bands whose factors are those of {@code earlier}
     * @param isRight whether this is the second channel
     */
    void readMainData(PacketBits main, FrameHeader header, boolean isRight, int shared, Granule earlier)
            throws BadFrameException {
        int end = main.position() + bitCount;
        BadFrameException.unless(bitCount <= main.remaining());
        if (header.isMpeg1()) {
            factors.readMpeg1(main, compression, shape, shape == 0 ? shared : 0, earlier.factors);
        } else {
            emphasised = factors.readMpeg2(main, compression, shape, isRight && header.usesIntensity());
        }
        Arrays.fill(lines, 0);
        int line = 0;
        for (int region = 0; region < 3; region++) {
            int regionEnd = Math.min(regionEnds[region], regionEnds[2]);
            readPairs(main, tables[region], line, regionEnd, end);
            line = regionEnd;
        }
        scale(readQuads(main, line, end));
        main.skip(end - main.position());
    }

    private void readPairs(PacketBits main, int table, int from, int to, int end) {
        HuffmanCode code = Tables.code(table);
        int escapeBits = Tables.escapeBits(table);
        for (int line = from; code != null && line < to && main.position() < end; line += 2) {
            int pair = code.read(main);
            lines[line] = level(main, pair >> 4, escapeBits);
            lines[line + 1] = level(main, pair & 15, escapeBits);
        }
    }

    /** Reads the lines that are at most 1, for as long as there are bits, and returns the first line after them. */
    private int readQuads(PacketBits main, int from, int end) {
        HuffmanCode code = Objects.requireNonNull(Tables.code(quadTable));
        int line = from;
        while (line < LINES && main.position() < end) {
            int quad = code.read(main);
            if (main.position() + Integer.bitCount(quad) > end) {
                break;
            }
            for (int bit = 3; bit >= 0 && line < LINES; bit--) {
                lines[line++] = level(main, quad >> bit & 1, 0);
            }
        }
        return line;
    }

    private static float level(PacketBits main, int value, int escapeBits) {
        int size = value == 15 ? value + main.highFirst(escapeBits) : value;
        float level = size < LEVELS.length ? LEVELS[size] : (float) (size * Math.cbrt(size));
        // Only a value that is not zero has a sign. Signs are random, so they get no branch.
        return Float.intBitsToFloat(Float.floatToRawIntBits(level) | main.highFirst(-size >>> 31) << 31);
    }

    private void scale(int usedLines) {
        Bands bands = bands();
        for (int band = 0; bands.start(band) < usedLines; band++) {
            int factor = factors.get(band) + (emphasised && band < bands.longBands() ? EMPHASIS[band] : 0);
            int quarters = globalGain - 210 - 8 * windowGains[bands.window(band)] - (factor << factorShift);
            float gain = Math.scalb(QUARTER_STEPS[quarters & 3], quarters >> 2);
            for (int line = bands.start(band), stop = bands.start(band + 1); line < stop; line++) {
                lines[line] *= gain;
            }
        }
    }

    /** Says whether intensity stereo in MPEG-2 takes steps of 3 dB, not 1.5. */
    boolean hasCoarsePositions() {
        return (compression & 1) == 1;
    }
}
