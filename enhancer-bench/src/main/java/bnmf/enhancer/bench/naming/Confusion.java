package bnmf.enhancer.bench.naming;

import static bnmf.enhancer.naming.TypeNetwork.TYPES;

import bnmf.enhancer.bench.report.Table;
import bnmf.enhancer.naming.NoiseType;
import bnmf.enhancer.naming.TypeNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Counts what the examples of each type are called when they end, and how often that is wrong and sure. */
final class Confusion {
    /** A user believes a probability over this. */
    private static final float SURE = 0.8f;

    private final int[][] counts = new int[TYPES][TYPES];
    private final int[] sureAndWrong = new int[TYPES];

    void add(TypeNetwork network, Example example) {
        float[] probabilities = new float[TYPES];
        network.classify(example.traits().get(example.traits().size() - 1), network.newState(), probabilities);
        int called = 0;
        for (int type = 1; type < TYPES; type++) {
            called = probabilities[type] > probabilities[called] ? type : called;
        }
        int truth = example.type().ordinal();
        counts[truth][called]++;
        sureAndWrong[truth] += called != truth && probabilities[called] > SURE ? 1 : 0;
    }

    int count(NoiseType truth, NoiseType called) {
        return counts[truth.ordinal()][called.ordinal()];
    }

    Table table() {
        List<String> headers = new ArrayList<>(List.of("recording"));
        headers.addAll(NoiseType.NAMES);
        headers.add("wrong, over " + SURE);
        Table table = new Table(headers);
        for (int type = 0; type < TYPES; type++) {
            table.add(
                    NoiseType.NAMES.get(type),
                    Arrays.stream(counts[type]).boxed().toList(),
                    sureAndWrong[type]);
        }
        return table;
    }
}
