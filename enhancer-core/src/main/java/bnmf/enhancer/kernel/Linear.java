package bnmf.enhancer.kernel;

/** A fixed matrix that maps each row of a table. Tables lie row after row. */
public interface Linear {
    /** Adds the product of the input and the matrix to {@code out}, one input after the other. */
    void addProduct(float[] input, float[] out);
}
