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
        Arrays.stream(logLikelihoods).forEach(filter::step);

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
}
