package bnmf.enhancer.kernel;

/** A fixed matrix that maps each row of a table. Tables lie row after row. */
public interface Linear {
    /** Splits a float into its leading 16 bits and the rest, after Veltkamp. */
    float SPLITTER = (1 << 8) + 1;

    /**
     * Rounds values to 16 significant bits. A weight has 8, so their product is exact in a float's 24. Fusing it with the
     * addition then changes no bit, and processors that can are free to.
     */
    static void shorten(float[] values) {
        for (int j = 0; j < values.length; j++) {
            values[j] = shortened(values[j], SPLITTER);
        }
    }

    /** Does so for one value. A splitter of zero leaves it as it is. */
    static float shortened(float value, float splitter) {
        float scaled = splitter * value;
        return scaled - (scaled - value);
    }

    /**
     * Sets {@code out} to {@code start}, which may be the same table, plus the product of an input that was {@link #shorten}ed and
     * the matrix, one input after the other.
     *
     * @param scratch room for one row of the output
     */
    void addProduct(float[] input, float[] start, float[] out, float[] scratch);
}
