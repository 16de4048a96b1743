package bnmf.enhancer.refine.v1;

import bnmf.enhancer.kernel.Kernels;

/** A gated recurrent layer (Cho et al., 2014), with the reset gate after the state's map. Its maps give the reset, update and candidate parts. */
final class Gru {
    private static final int WIDTH = Layer.WIDTH;

    private final Kernels kernels;
    private final Affine fromInput;
    private final Affine fromState;
    private final float[] gates = new float[2 * WIDTH];
    private final float[] candidate = new float[WIDTH];

    Gru(Kernels kernels, Affine fromInput, Affine fromState) {
        this.kernels = kernels;
        this.fromInput = fromInput;
        this.fromState = fromState;
    }

    /** Moves a state on by one frame. */
    void step(float[] input, float[] state) {
        float[] driven = fromInput.apply(input);
        float[] recalled = fromState.apply(state);
        for (int j = 0; j < gates.length; j++) {
            gates[j] = driven[j] + recalled[j];
        }
        kernels.logistic(gates);
        for (int j = 0; j < WIDTH; j++) {
            candidate[j] = 2 * (driven[2 * WIDTH + j] + gates[j] * recalled[2 * WIDTH + j]);
        }
        kernels.logistic(candidate);
        for (int j = 0; j < WIDTH; j++) {
            float tanh = 2 * candidate[j] - 1;
            state[j] = tanh + gates[WIDTH + j] * (state[j] - tanh);
        }
    }
}
