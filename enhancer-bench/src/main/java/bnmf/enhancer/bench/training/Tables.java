package bnmf.enhancer.bench.training;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.network.Layer;
import java.util.List;

/**
 * A number for each value of each layer, over a run of frames. A layer's frames lie end to end, so one product can map many.
 * Before them is room for frame -1, and a delay has no room of its own: it is its source, seen one frame earlier.
 */
final class Tables {
    final float[] numbers;

    private final List<Layer> layers;
    private final int[] starts;

    Tables(List<Layer> layers, int frames) {
        this.layers = layers;
        starts = new int[layers.size()];
        int end = Gemm.ALIGNED;
        for (int index = 0; index < starts.length; index++) {
            int size = layers.get(index).size();
            if (layers.get(index).operation() != Layer.Operation.DELAY) {
                starts[index] = end + Kernels.padded(size);
                end = starts[index] + Kernels.padded(frames * size) + Kernels.WIDEST_VECTOR;
            }
        }
        for (int index = 0; index < starts.length; index++) {
            Layer layer = layers.get(index);
            if (layer.operation() == Layer.Operation.DELAY) {
                starts[index] = starts[layer.sources().get(0)] - layer.size();
            }
        }
        numbers = new float[end];
    }

    /** Returns where a layer's table of one frame starts. */
    int at(int layer, int frame) {
        return starts[layer] + frame * layers.get(layer).size();
    }
}
