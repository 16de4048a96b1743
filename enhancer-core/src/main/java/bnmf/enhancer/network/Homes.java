package bnmf.enhancer.network;

import bnmf.enhancer.network.Layer.Operation;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lets layers take turns in the same arrays, which halves a stream's state and keeps it in the first-level cache. */
final class Homes {
    private static final int FOR_GOOD = Integer.MAX_VALUE;

    /** These may overwrite a source that nothing reads after them. */
    private static final Set<Operation> IN_PLACE = EnumSet.of(Operation.SUM, Operation.PRODUCT, Operation.BLEND);

    private Homes() {}

    /** Returns, for each layer, the first layer to use its array. */
    static int[] of(Architecture architecture) {
        List<Layer> layers = architecture.layers();
        int[] neededUntil = lastReaders(architecture);
        int[] homes = new int[layers.size()];
        int[] takenUntil = neededUntil.clone();
        for (int index = 0; index < homes.length; index++) {
            int layer = index;
            int freeBefore = IN_PLACE.contains(layers.get(layer).operation()) ? layer + 1 : layer;
            homes[layer] = IntStream.range(0, neededUntil[layer] == FOR_GOOD ? 0 : layer)
                    .filter(other -> homes[other] == other && takenUntil[other] < freeBefore)
                    .filter(other -> canShare(layers.get(other), layers.get(layer)))
                    .findFirst()
                    .orElse(layer);
            takenUntil[homes[layer]] = neededUntil[layer];
        }
        return homes;
    }

    /** Returns, for each layer, the length that its array needs, or 0 if it uses another's. */
    static int[] lengths(List<Layer> layers, int[] homes) {
        int[] lengths = new int[homes.length];
        for (int index = 0; index < homes.length; index++) {
            lengths[homes[index]] =
                    Math.max(lengths[homes[index]], layers.get(index).size());
        }
        return lengths;
    }

    /** Most loops run over a whole array, so it must fit exactly. Those of a window do not. */
    private static boolean canShare(Layer one, Layer other) {
        boolean windows = one.operation() == Operation.WINDOW;
        return windows == (other.operation() == Operation.WINDOW) && (windows || one.size() == other.size());
    }

    /**
     * Inputs and recurrent states outlast a run. The outputs, and the context of the hops between two steps, are held to
     * its end, and so until the layers before them run again.
     */
    private static int[] lastReaders(Architecture architecture) {
        List<Layer> layers = architecture.layers();
        int firstOfHop = architecture.firstHopLayer();
        int[] last = new int[layers.size()];
        for (int index = 0; index < last.length; index++) {
            int reader = index;
            Layer layer = layers.get(reader);
            Stream.concat(layer.sources().stream(), layer.addends().stream()).forEach(source -> {
                int until = source < firstOfHop && reader >= firstOfHop ? last.length : reader;
                last[source] = Math.max(last[source], source > reader ? FOR_GOOD : until);
            });
            if (layer.operation() == Operation.INPUT) {
                last[reader] = FOR_GOOD;
            }
        }
        last[architecture.logOdds()] = last.length;
        last[architecture.speech()] = last.length;
        return last;
    }
}
