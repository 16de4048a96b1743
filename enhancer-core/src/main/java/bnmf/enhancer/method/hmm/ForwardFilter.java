package bnmf.enhancer.method.hmm;

import java.util.Arrays;

/**
 * The forward algorithm over the states of the noise (section III-A).
 *
 * <p>The first states are the paper's, one for each noise model. Among them the transition matrix has one high value on
 * its diagonal and one low value elsewhere. Each further state is the onset of a noise. It is entered from any model, and
 * leads on to the one model that explains that noise. So a step is linear in the number of states.
 */
public final class ForwardFilter {
    /** An onset is left with this probability in a frame. It is high enough for the first gap without the noise to end it. */
    static final double EXIT_PROBABILITY = StrictMath.exp(-30);

    /** Anything less likely is ruled out, and so never reaches the slow subnormal numbers. */
    private static final double NEGLIGIBLE = 1e-250;

    private final int models;
    private final int[] successors;
    private final double stay;
    private final double move;
    private final double[] posterior;

    /** Creates a filter whose models start equally likely and are left for each other with this probability in a frame. */
    public ForwardFilter(int models, double switchProbability) {
        this(models, switchProbability, new int[0]);
    }

    /** Creates a filter with an onset for each of the {@code successors}, which are indices of models. */
    ForwardFilter(int models, double switchProbability, int[] successors) {
        this.models = models;
        this.successors = successors.clone();
        stay = models == 1 ? 1 : 1 - switchProbability;
        move = models == 1 ? 0 : switchProbability / (models - 1);
        posterior = new double[models + successors.length];
        reset();
    }

    /** Applies the transition matrix, given the probability of entering each onset from a model. */
    public void predict(double[] entries) {
        double inModels = inModels();
        double remaining = 1;
        for (double entry : entries) {
            remaining -= entry;
        }
        for (int x = 0; x < models; x++) {
            posterior[x] = remaining * (stay * posterior[x] + move * (inModels - posterior[x]));
        }
        for (int onset = 0; onset < successors.length; onset++) {
            double leaving = EXIT_PROBABILITY * posterior[models + onset];
            posterior[successors[onset]] += leaving;
            posterior[models + onset] += entries[onset] * inModels - leaving;
        }
    }

    /** Takes in by how much each onset's log-likelihood of the frame exceeds that of the models. */
    void weighOnsets(float[] logRatios) {
        for (int onset = 0; onset < successors.length; onset++) {
            posterior[models + onset] *= StrictMath.exp(logRatios[onset]);
        }
        normalise();
    }

    /** Takes in each model's log-likelihood of the frame, which its onsets share. A term that is common to all does not matter. */
    public void weighModels(float[] logLikelihoods) {
        float best = Float.NEGATIVE_INFINITY;
        for (int x = 0; x < models; x++) {
            best = Math.max(best, logLikelihoods[x]);
        }
        for (int state = 0; state < posterior.length; state++) {
            int model = state < models ? state : successors[state - models];
            posterior[state] *= StrictMath.exp(logLikelihoods[model] - best);
        }
        normalise();
    }

    /** Returns the probability, given all frames so far, of a model or one of its onsets. */
    public float probability(int model) {
        double sum = posterior[model];
        for (int onset = 0; onset < successors.length; onset++) {
            sum += successors[onset] == model ? posterior[models + onset] : 0;
        }
        return (float) sum;
    }

    /** Returns the probability of an onset alone. */
    double onsetProbability(int onset) {
        return posterior[models + onset];
    }

    /** Writes each onset's odds against there being none. */
    void onsetOdds(double[] odds) {
        double inModels = inModels() + NEGLIGIBLE;
        for (int onset = 0; onset < successors.length; onset++) {
            odds[onset] = posterior[models + onset] / inModels;
        }
    }

    public void reset() {
        Arrays.fill(posterior, 0);
        Arrays.fill(posterior, 0, models, 1.0 / models);
    }

    private double inModels() {
        double sum = 0;
        for (int x = 0; x < models; x++) {
            sum += posterior[x];
        }
        return sum;
    }

    private void normalise() {
        double total = 0;
        for (double probability : posterior) {
            total += probability;
        }
        for (int state = 0; state < posterior.length; state++) {
            posterior[state] = posterior[state] < NEGLIGIBLE * total ? 0 : posterior[state] / total;
        }
    }
}
