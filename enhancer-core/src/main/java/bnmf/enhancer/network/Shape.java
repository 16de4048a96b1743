package bnmf.enhancer.network;

import java.util.Optional;

/**
 * The sizes of a network. They head its weights, behind a mark that no weight of format version 1 can equal.
 *
 * @param channels of the layers that are shared along frequency
 * @param bandLayers how many of those are recurrent
 * @param width of the layers that see the whole spectrum
 * @param trunkLayers how many of those are recurrent
 */
public record Shape(int channels, int bandLayers, int width, int trunkLayers) {
    /** The values that come before the weights. */
    public static final int HEADER = 5;

    /** In bfloat16 it is not a number. */
    private static final short MARK = 0x7fc2;

    /** Checks the sizes. */
    public Shape {
        if (channels < 16 || channels > 128 || channels % 16 != 0 || width < 32 || width > 512 || width % 32 != 0) {
            throw new IllegalArgumentException("a network has 16 to 128 channels in steps of 16 and a width of 32 to"
                    + " 512 in steps of 32, not " + channels + " and " + width);
        }
        if (Math.min(bandLayers, trunkLayers) < 0 || Math.max(bandLayers, trunkLayers) > 4) {
            throw new IllegalArgumentException(
                    "a network has 0 to 4 recurrent layers of each kind, not " + bandLayers + " and " + trunkLayers);
        }
    }

    /** Reads the shape at the head of a refiner's values. Those of format version 1 have none. */
    public static Optional<Shape> of(short[] values) {
        return values.length >= HEADER && values[0] == MARK
                ? Optional.of(new Shape(values[1], values[2], values[3], values[4]))
                : Optional.empty();
    }

    /** Returns the values that stand for it. */
    public short[] header() {
        return new short[] {MARK, (short) channels, (short) bandLayers, (short) width, (short) trunkLayers};
    }
}
