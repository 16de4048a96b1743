package bnmf.enhancer.network;

import bnmf.enhancer.kernel.Kernels;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Lets layers take turns in the same arrays, which halves a stream's state and keeps it in the first-level cache. */
final class MemoryPlan {
    private static final int FOR_GOOD = Integer.MAX_VALUE;

    /** These may overwrite a source that nothing reads after them. */
    private static final Set<Layer.Operation> IN_PLACE =
            EnumSet.of(Layer.Operation.SUM, Layer.Operation.PRODUCT, Layer.Operation.BLEND);

    /** For each layer, the first layer to use its array. */
    private final int[] owners;

    /** For each layer, the length that its array needs, or 0 if it uses another's. */
    private final int[] lengths;

    MemoryPlan(Architecture architecture) {
        List<Layer> layers = architecture.layers();
        int[] neededUntil = lastReaders(architecture);
        int[] takenUntil = neededUntil.clone();
        boolean[] onlyMapped = onlyMapped(architecture);
        owners = new int[layers.size()];
        lengths = new int[layers.size()];
        for (int index = 0; index < owners.length; index++) {
            Layer layer = layers.get(index);
            int freeBefore = IN_PLACE.contains(layer.operation()) ? index + 1 : index;
            int owner = neededUntil[index] == FOR_GOOD ? index : 0;
            while (owner < index
                    && (owners[owner] != owner
                            || takenUntil[owner] >= freeBefore
                            || onlyMapped[owner] != onlyMapped[index]
                            || (!onlyMapped[index] && layers.get(owner).size() != layer.size()))) {
                owner++;
            }
            owners[index] = owner;
            takenUntil[owner] = neededUntil[index];
            lengths[owner] = Math.max(lengths[owner], layer.size());
        }
    }

    /** Returns an array of zeros for each layer. */
    float[][] allocate() {
        float[][] values = new float[owners.length][];
        for (int index = 0; index < values.length; index++) {
            values[index] = owners[index] < index ? values[owners[index]] : new float[Kernels.padded(lengths[index])];
        }
        return values;
    }

    /** Most loops run over a whole array, so it must fit exactly. A window that only matrices read may have a longer one. */
    private static boolean[] onlyMapped(Architecture architecture) {
        List<Layer> layers = architecture.layers();
        boolean[] onlyMapped = new boolean[layers.size()];
        for (int index = 0; index < onlyMapped.length; index++) {
            Layer layer = layers.get(index);
            onlyMapped[index] = layer.operation() == Layer.Operation.WINDOW;
            for (int read : layer.operation() == Layer.Operation.DENSE ? layer.addends() : layer.sources()) {
                onlyMapped[read] = false;
            }
        }
        return onlyMapped;
    }

    /**
     * Inputs and recurrent states outlast a run. The outputs, and the context of the hops between two steps, are held to
     * its end, and so until the layers before them run again.
     */
    private static int[] lastReaders(Architecture architecture) {
        List<Layer> layers = architecture.layers();
        int firstOfHop = architecture.firstHopLayer();
        int[] last = new int[layers.size()];
        for (int reader = 0; reader < last.length; reader++) {
            last[reader] = layers.get(reader).isInput() ? FOR_GOOD : Math.max(last[reader], reader);
            for (int source : layers.get(reader).reads()) {
                int until = source < firstOfHop && reader >= firstOfHop ? last.length : reader;
                last[source] = Math.max(last[source], source > reader ? FOR_GOOD : until);
            }
        }
        for (Output output : architecture.outputs()) {
            last[output.layer()] = Math.max(last[output.layer()], last.length);
            output.calibrations().stream().filter(c -> c.cue() != Output.NO_CUE).forEach(c -> last[c.cue()] = FOR_GOOD);
        }
        return last;
    }
}
