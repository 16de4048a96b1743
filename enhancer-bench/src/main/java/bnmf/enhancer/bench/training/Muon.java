package bnmf.enhancer.bench.training;

import bnmf.enhancer.bench.training.Weights.Block;
import java.util.Arrays;

/**
 * The optimiser: momentum, orthogonalised by a Newton-Schulz iteration (Jordan et al., 2024), so that a step moves a
 * matrix about equally in all directions. Biases and single rows or columns move as with Adam.
 */
final class Muon {
    private static final float MOMENTUM = 0.95f;
    private static final float POWER_SMOOTHING = 0.99f;
    private static final float WEIGHT_DECAY = 0.03f;
    private static final float ADAM_SHARE = 0.3f;
    private static final float LARGEST_GRADIENT = 5;
    private static final int ITERATIONS = 5;

    /** What it remembers between steps: the running means of the gradient and of its square. */
    final float[] momentum;

    final float[] power;

    private final Weights weights;

    Muon(Weights weights) {
        this.weights = weights;
        momentum = new float[weights.values.length];
        power = new float[weights.values.length];
    }

    /** Moves the weights against the gradient, in the step of this number. */
    void step(float[] gradient, float rate, int number) {
        double size = norm(gradient);
        if (!Double.isFinite(size)) {
            throw new IllegalStateException("training has diverged");
        }
        float scale = (float) Math.min(1, LARGEST_GRADIENT / size);
        weights.blocks.parallelStream().forEach(block -> {
            float[] direction = new float[block.size()];
            for (int j = 0, at = block.at(); j < direction.length; j++, at++) {
                float slope = scale * gradient[at];
                momentum[at] = MOMENTUM * momentum[at] + (1 - MOMENTUM) * slope;
                power[at] = POWER_SMOOTHING * power[at] + (1 - POWER_SMOOTHING) * slope * slope;
                direction[j] = MOMENTUM * momentum[at] + (1 - MOMENTUM) * slope;
            }
            boolean isMatrix = Math.min(block.rows(), block.columns()) > 1;
            move(block, isMatrix ? orthogonalised(direction, block) : normalised(direction, block, number), rate);
        });
    }

    private void move(Block block, float[] direction, float rate) {
        for (int j = 0, at = block.at(); j < direction.length; j++, at++) {
            weights.values[at] -= rate * (direction[j] + WEIGHT_DECAY * weights.values[at]);
        }
        weights.changed(block);
    }

    private float[] normalised(float[] direction, Block block, int number) {
        double filled = 1 - Math.pow(POWER_SMOOTHING, number + 1);
        for (int j = 0; j < direction.length; j++) {
            direction[j] *= (float) (ADAM_SHARE / (Math.sqrt(power[block.at() + j] / filled) + 1e-10));
        }
        return direction;
    }

    /** It works on the tall form of a matrix, whose Gram matrix is the smaller. */
    static float[] orthogonalised(float[] matrix, Block block) {
        int tall = Math.max(block.rows(), block.columns());
        int narrow = Math.min(block.rows(), block.columns());
        float[] x = block.rows() == tall ? matrix : transposed(matrix, narrow, tall);
        double size = norm(x) + 1e-20;
        float[] factor = new float[narrow * narrow];
        float[] gram = new float[narrow * narrow];
        for (int j = 0; j < x.length; j++) {
            x[j] = (float) (x[j] / size);
        }
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            Arrays.fill(gram, 0f);
            Arrays.fill(factor, 0f);
            Gemm.addTransposedProduct(x, x, gram, 0, narrow, tall, narrow);
            Gemm.addProduct(gram, gram, 0, factor, narrow, narrow, narrow);
            for (int j = 0; j < factor.length; j++) {
                factor[j] = 2.0315f * factor[j] - 4.775f * gram[j];
            }
            for (int j = 0; j < factor.length; j += narrow + 1) {
                factor[j] += 3.4445f;
            }
            float[] next = new float[x.length];
            Gemm.addProduct(x, factor, 0, next, tall, narrow, narrow);
            x = next;
        }
        return block.rows() == tall ? x : transposed(x, tall, narrow);
    }

    private static float[] transposed(float[] matrix, int rows, int columns) {
        float[] result = new float[matrix.length];
        Gemm.transpose(matrix, 0, result, 0, rows, columns);
        return result;
    }

    private static double norm(float[] values) {
        double sum = 0;
        for (float value : values) {
            sum += (double) value * value;
        }
        return Math.sqrt(sum);
    }
}
