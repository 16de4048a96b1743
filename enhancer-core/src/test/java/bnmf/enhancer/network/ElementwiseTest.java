package bnmf.enhancer.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Signals;
import org.junit.jupiter.api.Test;

class ElementwiseTest {
    /** From -10,000 to 10,000, and densest about zero. */
    private final float[] arguments = Signals.of(4001, n -> Math.sinh((n - 2000) / 202.0));

    @Test
    void theGatesFollowTheirFunctionsAndNeverPassTheirEnds() {
        float[] tanh = arguments.clone();
        float[] logistic = arguments.clone();

        Elementwise.activate(Layer.Activation.TANH, tanh, 0);
        Elementwise.activate(Layer.Activation.LOGISTIC, logistic, 0);

        for (int n = 0; n < arguments.length; n++) {
            assertThat((double) tanh[n])
                    .isCloseTo(Math.tanh(arguments[n]), within(1e-4))
                    .isBetween(-1.0, 1.0);
            assertThat((double) logistic[n])
                    .isCloseTo(1 / (1 + Math.exp(-arguments[n])), within(5e-5))
                    .isBetween(0.0, 1.0);
        }
    }
}
