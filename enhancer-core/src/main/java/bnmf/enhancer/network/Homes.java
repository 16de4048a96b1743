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

    /** Inputs, outputs, recurrent states and the context of the hops between two steps all outlast a run. */
    private static int[] lastReaders(Architecture architecture) {
        List<Layer> layers = architecture.layers();
        int firstOfHop = architecture.firstHopLayer();
        int[] last = new int[layers.size()];
        for (int index = 0; index < last.length; index++) {
            int reader = index;
            Layer layer = layers.get(reader);
            Stream.concat(layer.sources().stream(), layer.addends().stream()).forEach(source -> {
                boolean outlasts = source > reader || (source < firstOfHop && reader >= firstOfHop);
                last[source] = Math.max(last[source], outlasts ? FOR_GOOD : reader);
            });
            if (layer.operation() == Layer.Operation.INPUT) {
                last[reader] = FOR_GOOD;
            }
        }
        last[architecture.logOdds()] = FOR_GOOD;
        last[architecture.speech()] = FOR_GOOD;
        return last;
    }
}
