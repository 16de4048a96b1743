package bnmf.enhancer.refine.v1;

import bnmf.enhancer.kernel.Bfloat16;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Linear;

/** One layer's matrix and bias. */
final class Affine {
    private final Linear matrix;
    private final float[] bias;
    private final float[] out;

    Affine(Kernels kernels, short[] weights, Layer layer) {
        matrix = kernels.linear(weights, layer.start(), 1, layer.inputs(), layer.outputs());
        bias = Bfloat16.widen(weights, layer.end() - layer.outputs(), layer.outputs());
        out = new float[layer.outputs()];
    }

    /** Rounds the input in place. Returns the result in an array that it reuses, and that the caller may change. */
    float[] apply(float[] input) {
        Linear.shorten(input);
        matrix.addProduct(input, bias, out, out);
        return out;
    }
}
