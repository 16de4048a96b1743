package bnmf.enhancer.refine.format;

import static bnmf.enhancer.network.Layer.Activation.LOGISTIC;
import static bnmf.enhancer.network.Layer.Activation.NONE;
import static bnmf.enhancer.network.Layer.Activation.RELU;
import static bnmf.enhancer.network.Layer.Activation.TANH;

import bnmf.enhancer.network.Graph;
import bnmf.enhancer.network.Layer;
import bnmf.enhancer.network.StoredNetwork;
import java.nio.ShortBuffer;
import java.util.List;

/** A refiner of format version 1 holds only weights. This is the network that they stand for. It must never change. */
public final class FirstVersion {
    public static final int INPUTS = 256;
    static final int WEIGHTS = 280_320;

    private static final int WIDTH = 128;

    private final Graph graph = new Graph();
    private final short[] values;
    private final ShortBuffer weights = ShortBuffer.allocate(WEIGHTS);

    private FirstVersion(short[] values) {
        this.values = values;
    }

    /** Returns a network whose first layer is its input, and whose one output has each band's offset and each cue's weights. */
    public static StoredNetwork read(short[] values) {
        return new FirstVersion(values).describe();
    }

    private StoredNetwork describe() {
        int summary = graph.input("summary", Layer.Operation.INPUT, 1, INPUTS, List.of("summary"));
        take(0, INPUTS, WIDTH, 0);
        int embedding = graph.dense("embedding", 1, WIDTH, RELU, List.of(summary));
        int first = gru("first", embedding);
        int second = gru("second", first);
        take(weights.position(), 3 * WIDTH, WIDTH, 0);
        graph.output("head", graph.dense("head", 1, WIDTH, NONE, List.of(embedding, first, second)));
        return new StoredNetwork(graph.build(), weights.array());
    }

    /** Its reset gate comes after the state's map. The file has the input's map and then the state's, each for three gates. */
    private int gru(String name, int source) {
        int from = weights.position();
        for (int gate = 0; gate < 3; gate++) {
            take(from + (WIDTH + 1) * 3 * WIDTH, WIDTH, 3 * WIDTH, gate);
            take(from, WIDTH, 3 * WIDTH, gate);
        }
        return graph.recurrent(name, source, last -> {
            int reset = gate(name + ".reset", LOGISTIC, source, recall(name + ".reset", last));
            int update = gate(name + ".update", LOGISTIC, source, recall(name + ".update", last));
            int recalled = graph.product(name + ".recalled", reset, recall(name + ".candidate", last));
            return graph.blend(name, gate(name + ".candidate", TANH, source, recalled), last, update);
        });
    }

    private int recall(String name, int last) {
        return graph.dense(name + ".state", 1, WIDTH, NONE, List.of(last));
    }

    private int gate(String name, Layer.Activation activation, int source, int recalled) {
        return graph.dense(name, 1, WIDTH, activation, List.of(source), recalled);
    }

    /** Takes one gate's columns of a map, whose biases follow its matrix in the file and lead it in a network. */
    private void take(int from, int inputs, int columns, int gate) {
        weights.put(values, from + inputs * columns + gate * WIDTH, WIDTH);
        for (int input = 0; input < inputs; input++) {
            weights.put(values, from + input * columns + gate * WIDTH, WIDTH);
        }
    }
}
