package bnmf.enhancer.network;

import java.util.List;
import java.util.Optional;

/**
 * A network without its weights: a graph of layers that is known to fit together, and its outputs. The product and the
 * trainer both run it. Its weights are, for each dense layer in turn, a bias for each value and then a matrix for each
 * source, with an input to a row.
 */
public final class Architecture {
    private final List<Layer> layers;
    private final List<Output> outputs;

    /** Where each layer's weights start, and where the last one's end. */
    private final int[] weightsAt;

    private final int firstHopLayer;

    /** Checks a graph, and objects with an {@link IllegalArgumentException} that names the layer at fault. */
    public Architecture(List<Layer> layers, List<Output> outputs) {
        this.layers = List.copyOf(layers);
        this.outputs = List.copyOf(outputs);
        firstHopLayer = GraphRules.check(this.layers, this.outputs);
        weightsAt = new int[layers.size() + 1];
        for (int index = 0; index < layers.size(); index++) {
            Layer layer = layers.get(index);
            weightsAt[index + 1] = layer.operation() == Layer.Operation.DENSE
                    ? matrixAt(index, layer.sources().size())
                    : weightsAt[index];
        }
    }

    /** Returns the layers in the order in which they run. */
    public List<Layer> layers() {
        return layers;
    }

    public List<Output> outputs() {
        return outputs;
    }

    /** Returns the output of this name, if there is one. */
    public Optional<Output> output(String name) {
        return outputs.stream().filter(output -> output.name().equals(name)).findFirst();
    }

    /** Says for each layer whether any of the outputs of these names depends on it. */
    public boolean[] neededFor(List<String> names) {
        boolean[] needed = new boolean[layers.size()];
        for (Output output : outputs) {
            if (names.contains(output.name())) {
                need(output.layer(), needed);
                output.calibrations().stream()
                        .filter(calibration -> calibration.cue() != Output.NO_CUE)
                        .forEach(calibration -> need(calibration.cue(), needed));
            }
        }
        return needed;
    }

    /** Returns the network that gives only the outputs of these names, without the layers that they do not need. */
    public Architecture only(List<String> names) {
        boolean[] needed = neededFor(names);
        return Description.parse(Description.of(this, layer -> needed[layer], names::contains));
    }

    /** Returns the number of weights. */
    public int weights() {
        return weightsAt[layers.size()];
    }

    /** Returns where a dense layer's biases start among the weights. */
    public int biasesAt(int layer) {
        return weightsAt[layer];
    }

    /** Returns the rows of the matrix by which a dense layer maps one of its sources. */
    public int inputs(int layer, int source) {
        return layers.get(layers.get(layer).sources().get(source)).size()
                / layers.get(layer).rows();
    }

    /** Returns where that matrix starts among the weights. */
    public int matrixAt(int layer, int source) {
        return source == 0
                ? weightsAt[layer] + layers.get(layer).size()
                : matrixAt(layer, source - 1)
                        + inputs(layer, source - 1) * layers.get(layer).channels();
    }

    /** Returns the first layer that is run for every hop. */
    public int firstHopLayer() {
        return firstHopLayer;
    }

    /** Returns the multiply-adds of the matrices in one run of all layers. */
    public long multiplyAdds() {
        long sum = 0;
        for (int index = 0; index < layers.size(); index++) {
            Layer layer = layers.get(index);
            sum += (long) Math.max(0, weightsAt[index + 1] - weightsAt[index] - layer.size()) * layer.rows();
        }
        return sum;
    }

    private void need(int layer, boolean[] needed) {
        if (!needed[layer]) {
            needed[layer] = true;
            layers.get(layer).reads().forEach(source -> need(source, needed));
        }
    }
}
