package bnmf.enhancer.bench.training;

import bnmf.enhancer.network.StoredNetwork;

/**
 * The running mean of a network's weights over its last updates. The weights themselves jitter until the learning rate has
 * fallen, and their mean does not, so a run has a good network to show at any time.
 */
final class MeanWeights {
    private static final int LONGEST_MEMORY = 250;

    /** The mean reaches back over at most this share of the updates so far. */
    private static final float REACH = 0.05f;

    final float[] values;

    private final Weights weights;

    MeanWeights(Weights weights) {
        this.weights = weights;
        values = weights.values.clone();
    }

    /** Takes in the weights as they are after so many updates. */
    void follow(int updates) {
        float share = 1 / Math.min(LONGEST_MEMORY, Math.max(1, REACH * updates));
        for (int n = 0; n < values.length; n++) {
            values[n] += share * (weights.values[n] - values[n]);
        }
    }

    /** Rounds the mean to 16 bits. */
    StoredNetwork rounded() {
        return StoredNetwork.rounded(weights.architecture, values);
    }
}
