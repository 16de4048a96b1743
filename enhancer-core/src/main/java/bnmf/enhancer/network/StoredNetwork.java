package bnmf.enhancer.network;

import bnmf.enhancer.kernel.Bfloat16;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * An architecture with its weights in bfloat16, and the run of 16-bit values that a file holds them in: a mark, the length
 * of the {@link Description}, its characters, and the weights. Nobody may change the array.
 */
@SuppressWarnings("ArrayRecordComponent")
public record StoredNetwork(Architecture architecture, short[] weights) {
    /** In bfloat16 it is not a number, so no weight can equal it. */
    private static final short MARK = 0x7fc3;

    private static final int HEADER = 2;
    private static final float LARGEST_WEIGHT = 1000;

    /** Checks the weights. */
    public StoredNetwork {
        checkWeights(weights, architecture.weights());
    }

    /** Rounds weights to 16 bits. */
    public static StoredNetwork rounded(Architecture architecture, float[] weights) {
        short[] narrow = new short[weights.length];
        for (int n = 0; n < narrow.length; n++) {
            narrow[n] = Bfloat16.narrow(weights[n]);
        }
        return new StoredNetwork(architecture, narrow);
    }

    /** Says whether values start as {@link #toValues} starts them. */
    public static boolean isMarked(short[] values) {
        return values.length >= HEADER && values[0] == MARK;
    }

    /** Reads what {@link #toValues} gives, and objects with an {@link IllegalArgumentException}. */
    public static StoredNetwork of(short[] values) {
        int length = isMarked(values) ? Short.toUnsignedInt(values[1]) : values.length;
        if (length > values.length - HEADER) {
            throw new IllegalArgumentException("it lacks a whole description of its network");
        }
        StringBuilder text = new StringBuilder();
        for (int n = 0; n < length; n++) {
            text.append((char) values[HEADER + n]);
        }
        return new StoredNetwork(
                Description.parse(text.toString()), Arrays.copyOfRange(values, HEADER + length, values.length));
    }

    /** Objects unless there are so many weights, and none is past 1000 in size. */
    public static void checkWeights(short[] weights, int expected) {
        if (weights.length != expected) {
            throw new IllegalArgumentException("its network has " + expected + " weights, not " + weights.length);
        }
        int largest = Bfloat16.narrow(LARGEST_WEIGHT);
        for (short weight : weights) {
            if ((weight & Short.MAX_VALUE) > largest) {
                throw new IllegalArgumentException("a network's weights lie between -1000 and 1000");
            }
        }
    }

    /** Returns a network that lies in the jar beside the models, as {@link #toBytes} wrote it. */
    public static StoredNetwork builtIn(String name) {
        return BuiltInFile.read(name, in -> {
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            byte[] piece = new byte[8192];
            for (int count = in.read(piece); count >= 0; count = in.read(piece)) {
                file.write(piece, 0, count);
            }
            short[] values = new short[file.size() / Short.BYTES];
            ByteBuffer.wrap(file.toByteArray())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer()
                    .get(values);
            return of(values);
        });
    }

    /** Returns what {@link Architecture#only} leaves, with its weights. */
    public StoredNetwork only(List<String> outputs) {
        boolean[] needed = architecture.neededFor(outputs);
        Architecture left = architecture.only(outputs);
        ShortBuffer kept = ShortBuffer.allocate(left.weights());
        for (int layer = 0; layer < needed.length; layer++) {
            int from = architecture.biasesAt(layer);
            kept.put(weights, from, needed[layer] ? architecture.biasesAt(layer + 1) - from : 0);
        }
        return new StoredNetwork(left, kept.array());
    }

    /** Returns the values, little-endian. */
    public byte[] toBytes() {
        short[] values = toValues();
        ByteBuffer file = ByteBuffer.allocate(Short.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        file.asShortBuffer().put(values);
        return file.array();
    }

    public short[] toValues() {
        String text = Description.of(architecture);
        short[] values = new short[HEADER + text.length() + weights.length];
        values[0] = MARK;
        values[1] = (short) text.length();
        for (int n = 0; n < text.length(); n++) {
            values[HEADER + n] = (short) text.charAt(n);
        }
        System.arraycopy(weights, 0, values, HEADER + text.length(), weights.length);
        return values;
    }
}
