package bnmf.enhancer.method.hmm;

import java.util.Arrays;

/**
 * The forward algorithm over noise types (section III-A). The transition matrix has one high value on its diagonal and
 * one low value elsewhere, so a step is linear in the number of states.
 */
final class ForwardFilter {
    private final double stay;
    private final double move;
    private final double[] posterior;

    /** Creates a filter whose states start equally likely and are left with this probability in a frame. */
    ForwardFilter(int states, double switchProbability) {
        stay = states == 1 ? 1 : 1 - switchProbability;
        move = states == 1 ? 0 : switchProbability / (states - 1);
        posterior = new double[states];
        reset();
    }

    /** Takes in each state's log-likelihood of the next frame. A term that is common to all does not matter. */
    void step(float[] logLikelihoods) {
        float best = Float.NEGATIVE_INFINITY;
        for (int x = 0; x < posterior.length; x++) {
            best = Math.max(best, logLikelihoods[x]);
        }
        double total = 0;
        for (int x = 0; x < posterior.length; x++) {
            double predicted = stay * posterior[x] + move * (1 - posterior[x]);
            posterior[x] = predicted * Math.exp(logLikelihoods[x] - best);
            total += posterior[x];
        }
        for (int x = 0; x < posterior.length; x++) {
            posterior[x] /= total;
        }
    }

    /** Returns the probability of a state given all frames so far. */
    float probability(int state) {
        return (float) posterior[state];
    }

    void reset() {
        Arrays.fill(posterior, 1.0 / posterior.length);
    }
}
