package bnmf.enhancer.bench.training;

import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.kernel.Bfloat16;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Layer;
import bnmf.enhancer.network.Output;
import bnmf.enhancer.network.StoredNetwork;
import bnmf.enhancer.refine.format.RefinerFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A network's weights while it is trained: in full precision, and with each matrix transposed for the backward pass. */
final class Weights {
    /** The first factor on a band's fourth feature, which about undoes the scaling of the BNMF-HMM's log-odds. */
    private static final float FIRST_TRUST = 2;

    /** These start at zero, so that they change nothing when they are new. */
    private static final List<String> CORRECTIONS =
            List.of(Blueprint.SPREAD, "late-" + Blueprint.FACTORS, RefinerFormat.FILTER, RefinerFormat.LATE_FILTER);

    /** Log-odds are about so many times as large as features. */
    private static final float LOG_ODDS_SIZE = 6;

    final Architecture architecture;
    final float[] values;

    /** Every weight is in one block: a matrix, or a layer's biases as a single row. */
    final List<Block> blocks = new ArrayList<>();

    /** The blocks that were trained before the network was grown around them. */
    final Set<Block> inherited = new HashSet<>();

    /** By layer and source, each matrix in an array of its own, as it is and transposed. */
    private final Gemm.Place[][] matrices;

    private final Gemm.Place[][] transposes;

    /** A matrix among the weights, with an input to a row. It is named for its layer and its source. */
    record Block(String layer, String source, int place, int number, int at, int rows, int columns) {
        int size() {
            return rows * columns;
        }

        /** Says whether it maps a source. If not, it is the layer's biases. */
        boolean isMatrix() {
            return number >= 0;
        }

        /** Layers that are put before its own change the name of a source, but not its number. */
        boolean isLike(Block other) {
            return layer.equals(other.layer)
                    && number == other.number
                    && rows == other.rows
                    && columns == other.columns;
        }
    }

    /** Starts as a network that all but passes the BNMF-HMM's gain on. */
    Weights(Architecture architecture, long seed) {
        this.architecture = architecture;
        values = new float[architecture.weights()];
        matrices = newMatrices();
        transposes = newMatrices();
        Dice dice = new Dice(seed);
        for (int index = 0; index < architecture.layers().size(); index++) {
            if (architecture.layers().get(index).operation() == Layer.Operation.DENSE) {
                start(index, dice);
            }
        }
        blocks.forEach(this::changed);
    }

    /** Takes up a trained network. Its calibrations are left behind, because training sees the outputs without them. */
    Weights(StoredNetwork trained) {
        this(uncalibrated(trained.architecture()), 0);
        System.arraycopy(Bfloat16.widen(trained.weights(), 0, values.length), 0, values, 0, values.length);
        blocks.forEach(this::changed);
    }

    /**
     * Returns a larger network that does what a trained one does. It takes each block that both have. New sources of a
     * layer start at zero, and so do the candidates of new recurrent layers, which then add nothing.
     */
    static Weights grown(StoredNetwork trained, Architecture larger) {
        Weights from = new Weights(trained);
        Weights grown = new Weights(larger, 1);
        List<Block> left = new ArrayList<>(from.blocks);
        for (Block block : grown.blocks) {
            Optional<Block> like = left.stream().filter(block::isLike).findFirst();
            if (like.isPresent()) {
                System.arraycopy(from.values, like.get().at(), grown.values, block.at(), block.size());
                left.remove(like.get());
                grown.inherited.add(block);
            } else if (block.layer().endsWith(".candidate")
                    || from.blocks.stream().anyMatch(old -> old.layer().equals(block.layer()))) {
                Arrays.fill(grown.values, block.at(), block.at() + block.size(), 0f);
            }
        }
        if (!left.isEmpty()) {
            throw new IllegalArgumentException(
                    "it has no place for the layer '" + left.get(0).layer() + "' of the start");
        }
        grown.blocks.forEach(grown::changed);
        return grown;
    }

    /** Takes note that a block's values have been changed. */
    void changed(Block block) {
        if (block.isMatrix()) {
            Gemm.Place matrix = matrix(block.place(), block.number());
            System.arraycopy(values, block.at(), matrix.numbers(), matrix.at(), block.size());
            Gemm.transpose(matrix, transposed(block.place(), block.number()), block.rows(), block.columns());
        }
    }

    /** Returns the matrix by which a layer maps its source of this number. */
    Gemm.Place matrix(int layer, int source) {
        return matrices[layer][source];
    }

    Gemm.Place transposed(int layer, int source) {
        return transposes[layer][source];
    }

    /** Rounds the weights to 16 bits. */
    StoredNetwork rounded() {
        return StoredNetwork.rounded(architecture, values);
    }

    private static Architecture uncalibrated(Architecture architecture) {
        return new Architecture(
                architecture.layers(),
                architecture.outputs().stream()
                        .map(output -> new Output(output.name(), output.layer(), List.of()))
                        .toList());
    }

    private Gemm.Place[][] newMatrices() {
        Gemm.Place[][] all = new Gemm.Place[architecture.layers().size()][];
        for (int index = 0; index < all.length; index++) {
            Layer layer = architecture.layers().get(index);
            all[index] = new Gemm.Place
                    [layer.operation() == Layer.Operation.DENSE
                            ? layer.sources().size()
                            : 0];
            for (int source = 0; source < all[index].length; source++) {
                int size = architecture.inputs(index, source) * layer.channels();
                all[index][source] = new Gemm.Place(new float[Gemm.ALIGNED + size], Gemm.ALIGNED);
            }
        }
        return all;
    }

    private void start(int index, Dice dice) {
        Layer layer = architecture.layers().get(index);
        boolean isLast = layer.name().equals(Blueprint.FACTORS);
        blocks.add(new Block(layer.name(), "", index, -1, architecture.biasesAt(index), 1, layer.size()));
        for (int source = 0; source < layer.sources().size(); source++) {
            blocks.add(new Block(
                    layer.name(),
                    architecture.layers().get(layer.sources().get(source)).name(),
                    index,
                    source,
                    architecture.matrixAt(index, source),
                    architecture.inputs(index, source),
                    layer.channels()));
        }
        int from = architecture.matrixAt(index, 0);
        int to = architecture.matrixAt(index, layer.sources().size());
        double spread = (isLast ? 0.05 : 0.8) / Math.sqrt((double) (to - from) / layer.channels());
        for (int n = from; n < to && !CORRECTIONS.contains(layer.name()); n++) {
            values[n] = (float) (spread * dice.gaussian());
        }
        for (Block block : blocks) {
            for (int n = 0;
                    n < block.size() && block.place() == index && block.source().startsWith("log-odds");
                    n++) {
                values[block.at() + n] /= LOG_ODDS_SIZE;
            }
        }
        for (int j = 3; j < layer.size() && isLast; j += 4) {
            values[architecture.biasesAt(index) + j] = FIRST_TRUST;
        }
    }
}
