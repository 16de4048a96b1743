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
            float scaled = SPLITTER * values[j];
            values[j] = scaled - (scaled - values[j]);
        }
    }

    /** Adds the product of an input that was {@link #shorten}ed and the matrix to {@code out}, one input after the other. */
    void addProduct(float[] input, float[] out);
}
