package bnmf.enhancer.kernel;

/** A matrix, laid out as suits the twin that made it. */
public interface Matrix {
    /** Sets {@code out} to the sum of the rows, each times its weight. */
    void combine(float[] weights, float[] out);

    /** A matrix whose values can be replaced. */
    interface Mutable extends Matrix {
        void getRow(int row, float[] values);

        void setRow(int row, float[] values);

        void setColumn(int column, float[] values);
    }
}
