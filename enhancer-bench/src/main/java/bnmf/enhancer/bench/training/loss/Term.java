package bnmf.enhancer.bench.training.loss;

import bnmf.enhancer.bench.training.data.Target;

/** One view of the error in a chunk of one sequence. An instance is for one thread. */
interface Term {
    /** Returns the error of gains, by frame and band, and adds its slope for each, times a weight, to {@code slopes}. */
    double measure(float[][] gains, Target[] targets, float weight, float[][] slopes);
}
