package bnmf.enhancer.method.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Signals;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class ForwardFilterTest {
    private static final int FRAMES = 6;

    @Property(tries = 40, seed = "1")
    void equalsTheSumOverEveryPath(
            @ForAll @IntRange(min = 2, max = 4) int states,
            @ForAll @DoubleRange(min = 0.01, max = 0.5) double change,
            @ForAll long seed) {
        float[][] logLikelihoods = new float[FRAMES][];
        Arrays.setAll(logLikelihoods, t -> Signals.noise(states, 3, seed + t));
        ForwardFilter filter = new ForwardFilter(states, change);
        for (float[] frame : logLikelihoods) {
            filter.predict(new double[0]);
            filter.weighModels(frame);
        }

        double[] byLastState = new double[states];
        for (int path = 0; path < Math.pow(states, FRAMES); path++) {
            double probability = 1;
            int state = -1;
            for (int t = 0, rest = path; t < FRAMES; t++, rest /= states) {
                double transition = t == 0 ? 1 : rest % states == state ? 1 - change : change / (states - 1);
                state = rest % states;
                probability *= transition * Math.exp(logLikelihoods[t][state]);
            }
            byLastState[state] += probability;
        }

        for (int state = 0; state < states; state++) {
            assertThat((double) filter.probability(state))
                    .isCloseTo(byLastState[state] / Arrays.stream(byLastState).sum(), within(1e-5));
        }
    }

    /** Two models, and three onsets. The evidence is strong enough to enter and leave them. */
    @Property(tries = 40, seed = "2")
    void withOnsetsItEqualsTheProductOfTheFullMatrices(@ForAll long seed) {
        int[] successors = {0, 1, 1};
        double[] entries = {1e-3, 1e-9, 0.1};
        double exit = ForwardFilter.EXIT_PROBABILITY;
        double rest = 1 - Arrays.stream(entries).sum();
        double[][] transitions = {
            {0.9 * rest, 0.1 * rest, entries[0], entries[1], entries[2]},
            {0.1 * rest, 0.9 * rest, entries[0], entries[1], entries[2]},
            {exit, 0, 1 - exit, 0, 0},
            {0, exit, 0, 1 - exit, 0},
            {0, exit, 0, 0, 1 - exit}
        };
        ForwardFilter filter = new ForwardFilter(2, 0.1, successors);
        double[] forward = {0.5, 0.5, 0, 0, 0};

        for (int t = 0; t < 30; t++) {
            float[] ofModels = Signals.noise(2, 3, seed + t);
            float[] ofOnsets = Signals.noise(3, 20, seed - t - 1);
            filter.predict(entries);
            filter.weighOnsets(ofOnsets);
            filter.weighModels(ofModels);
            double[] next = new double[forward.length];
            for (int to = 0; to < next.length; to++) {
                double logLikelihood = to < 2 ? ofModels[to] : (double) ofModels[successors[to - 2]] + ofOnsets[to - 2];
                for (int from = 0; from < next.length; from++) {
                    next[to] += forward[from] * transitions[from][to] * Math.exp(logLikelihood);
                }
            }
            double total = Arrays.stream(next).sum();
            forward = Arrays.stream(next).map(value -> value / total).toArray();

            for (int onset = 0; onset < successors.length; onset++) {
                assertThat(filter.onsetProbability(onset)).isCloseTo(forward[2 + onset], within(1e-4));
            }
            assertThat((double) filter.probability(0)).isCloseTo(forward[0] + forward[2], within(1e-4));
        }
    }
}
