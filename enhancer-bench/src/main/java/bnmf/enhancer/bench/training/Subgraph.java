package bnmf.enhancer.bench.training;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.network.Layer;
import java.util.ArrayList;
import java.util.List;

/**
 * Layers that must be run together: the loop from a delay to its source, which goes frame by frame, or else a single layer,
 * which takes many frames at once.
 */
record Subgraph(int first, int last) {
    /** Cuts a network into its subgraphs. */
    static List<Subgraph> of(List<Layer> layers) {
        List<Subgraph> subgraphs = new ArrayList<>();
        for (int index = 0, first = 0, last = 0; index < layers.size(); index++) {
            Layer layer = layers.get(index);
            last = Math.max(last, isFedBack(layers, index) ? layer.sources().get(0) : index);
            if (first < last && layer.size() % Kernels.WIDEST_VECTOR != 0) {
                throw new IllegalArgumentException("the recurrent layer '" + layer.name()
                        + "' cannot be trained, because its size is no multiple of " + Kernels.WIDEST_VECTOR);
            }
            if (index == last) {
                subgraphs.add(new Subgraph(first, last));
                first = index + 1;
            }
        }
        return subgraphs;
    }

    /** Returns how many frames of a block it can take at once. */
    int stride() {
        return first < last ? 1 : Tape.BLOCK;
    }

    boolean holds(int layer) {
        return layer >= first && layer <= last;
    }

    /** A delay that is read only after its source makes no loop. */
    private static boolean isFedBack(List<Layer> layers, int index) {
        Layer layer = layers.get(index);
        return layer.operation() == Layer.Operation.DELAY
                && layers.subList(index, layer.sources().get(0) + 1).stream()
                        .anyMatch(later -> later.reads().contains(index));
    }
}
