package bnmf.enhancer.bench.training;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.network.Layer;
import java.util.ArrayList;
import java.util.List;

/**
 * Layers that must be run together: the loop from a delay to its source, which goes frame by frame, or else a single layer,
 * which takes many frames at once.
 */
record Passage(int first, int last) {
    /** Cuts a network into its passages. */
    static List<Passage> of(List<Layer> layers) {
        List<Passage> passages = new ArrayList<>();
        for (int index = 0, first = 0, last = 0; index < layers.size(); index++) {
            Layer layer = layers.get(index);
            last = Math.max(
                    last,
                    layer.operation() == Layer.Operation.DELAY ? layer.sources().get(0) : index);
            if (first < last && layer.size() % Kernels.WIDEST_VECTOR != 0) {
                throw new IllegalArgumentException("the recurrent layer '" + layer.name()
                        + "' cannot be trained, because its size is no multiple of " + Kernels.WIDEST_VECTOR);
            }
            if (index == last) {
                passages.add(new Passage(first, last));
                first = index + 1;
            }
        }
        return passages;
    }

    /** Returns how many frames of a block it can take at once. */
    int stride() {
        return first < last ? 1 : Tape.BLOCK;
    }

    boolean holds(int layer) {
        return layer >= first && layer <= last;
    }
}
