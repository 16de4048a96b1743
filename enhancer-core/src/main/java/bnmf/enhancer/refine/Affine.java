package bnmf.enhancer.refine;

import bnmf.enhancer.kernel.Bfloat16;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Matrix;

/** One layer's matrix and bias. */
final class Affine {
    private final Matrix matrix;
    private final float[] bias;
    private final float[] out;

    Affine(Kernels kernels, short[] weights, Layer layer) {
        matrix = kernels.narrowMatrix(weights, layer.start(), layer.inputs(), layer.outputs());
        bias = Bfloat16.widen(weights, layer.end() - layer.outputs(), layer.outputs());
        out = new float[layer.outputs()];
    }

    /** Returns the result in an array that it reuses, and that the caller may change. */
    float[] apply(float[] input) {
        matrix.combine(input, out);
        for (int j = 0; j < out.length; j++) {
            out[j] += bias[j];
        }
        return out;
    }
}
