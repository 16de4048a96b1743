package bnmf.enhancer.network;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lets layers take turns in the same arrays, which halves a stream's state and keeps it in the first-level cache. */
final class Homes {
    private static final int FOR_GOOD = Integer.MAX_VALUE;

    private Homes() {}

    /** Returns, for each layer, the first layer to use its array. */
    static int[] of(Architecture architecture) {
        List<Layer> layers = architecture.layers();
        int[] neededUntil = lastReaders(architecture);
        int[] homes = new int[layers.size()];
        int[] takenUntil = neededUntil.clone();
        for (int index = 0; index < homes.length; index++) {
            int layer = index;
            homes[layer] = IntStream.range(0, neededUntil[layer] == FOR_GOOD ? 0 : layer)
                    .filter(other -> homes[other] == other && takenUntil[other] < layer)
                    .filter(other ->
                            layers.get(other).size() == layers.get(layer).size())
                    .findFirst()
                    .orElse(layer);
            takenUntil[homes[layer]] = neededUntil[layer];
        }
        return homes;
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
            if (layer.operation() == Layer.Operation.INPUT) {
                last[reader] = FOR_GOOD;
            }
        }
        last[architecture.logOdds()] = last.length;
        last[architecture.speech()] = last.length;
        return last;
    }
}
