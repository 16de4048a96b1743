package bnmf.enhancer.bench.training;

import bnmf.enhancer.bench.training.Weights.Block;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The optimiser: Adam, run for each matrix along the principal axes of its gradient's rows and columns (SOAP; Vyas et al.,
 * 2024). Biases move as with plain Adam.
 */
final class Soap {
    private static final float MOMENTUM = 0.95f;
    private static final float POWER_SMOOTHING = 0.99f;
    private static final float WEIGHT_DECAY = 0.008f;
    private static final float BIAS_REACH = 0.12f;
    private static final float LARGEST_GRADIENT = 5;

    /** Layers that are trained already would forget at the rate that new ones need. */
    private static final float INHERITED_PACE = 0.3f;

    /** The axes are turned once in so many updates, and in each of the first few. */
    private static final int TURN_UPDATES = 16;

    private final Weights weights;
    private final List<Part> parts;

    Soap(Weights weights) {
        this.weights = weights;
        parts = weights.blocks.stream().map(Part::new).toList();
    }

    /** Returns the arrays that it remembers between updates. */
    List<float[]> state() {
        return parts.stream().flatMap(Part::state).toList();
    }

    /** Moves the weights against the gradient, in the update of this number. */
    void update(float[] gradient, float rate, int number) {
        double size = 0;
        for (float slope : gradient) {
            size += (double) slope * slope;
        }
        if (!Double.isFinite(size)) {
            throw new IllegalStateException("training has diverged");
        }
        float scale = (float) Math.min(1, LARGEST_GRADIENT / Math.sqrt(size));
        parts.parallelStream().forEach(part -> part.update(gradient, scale, rate, number));
    }

    /** The optimiser of one block. */
    private final class Part {
        private final Block block;
        private final Axes rows;
        private final Axes columns;

        /** The running mean of the gradient, and that of its square along the axes. */
        private final float[] momentum;

        private final float[] power;

        Part(Block block) {
            this.block = block;
            rows = new Axes(block.rows(), block.isMatrix());
            columns = new Axes(block.columns(), block.isMatrix());
            momentum = new float[block.size()];
            power = new float[block.size()];
        }

        Stream<float[]> state() {
            return Stream.of(Stream.of(momentum, power), rows.state(), columns.state())
                    .flatMap(arrays -> arrays);
        }

        void update(float[] gradient, float scale, float rate, int number) {
            float[] slopes = Arrays.copyOfRange(gradient, block.at(), block.at() + block.size());
            for (int j = 0; j < slopes.length; j++) {
                slopes[j] *= scale;
                momentum[j] = MOMENTUM * momentum[j] + (1 - MOMENTUM) * slopes[j];
            }
            float[] along = alongAxes(slopes);
            float[] direction = alongAxes(momentum);
            float filled = (float) (1 - Math.pow(POWER_SMOOTHING, number + 1));
            for (int j = 0; j < direction.length; j++) {
                power[j] = POWER_SMOOTHING * power[j] + (1 - POWER_SMOOTHING) * along[j] * along[j];
                float ahead = MOMENTUM * direction[j] + (1 - MOMENTUM) * along[j];
                // An axis that has just turned has a stale power, so the move along it is bounded.
                direction[j] = ahead / (float) Math.sqrt(power[j] / filled + ahead * ahead + 1e-20f);
            }
            direction = columns.fromAxes(Gemm.transposed(rows.fromAxes(direction), block.rows()));
            move(Gemm.transposed(direction, block.columns()), rate);
            columns.observe(slopes, POWER_SMOOTHING);
            rows.observe(Gemm.transposed(slopes, block.rows()), POWER_SMOOTHING);
            if (number < TURN_UPDATES / 4 || number % TURN_UPDATES == 0) {
                rows.turn();
                columns.turn();
            }
        }

        private float[] alongAxes(float[] matrix) {
            return Gemm.transposed(columns.toAxes(Gemm.transposed(rows.toAxes(matrix), block.rows())), block.columns());
        }

        /** A matrix with more inputs moves less, as it starts with smaller weights. */
        private void move(float[] direction, float rate) {
            float reach = block.isMatrix() ? (float) (1 / Math.sqrt(Math.max(block.rows(), 32))) : BIAS_REACH;
            float pace = weights.inherited.contains(block) ? INHERITED_PACE * rate : rate;
            for (int j = 0, at = block.at(); j < direction.length; j++, at++) {
                weights.values[at] -= pace * (reach * direction[j] + WEIGHT_DECAY * weights.values[at]);
            }
            weights.changed(block);
        }
    }
}
