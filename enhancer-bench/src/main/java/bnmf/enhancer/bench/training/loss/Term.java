package bnmf.enhancer.bench.training.loss;

import bnmf.enhancer.bench.training.data.Target;

/** One view of the error in a chunk of one sequence. An instance is for one thread. */
interface Term {
    /** Returns the error, and adds its slopes, times a weight, to those of each frame's estimate. */
    double measure(Estimate[] estimates, Target[] targets, float weight);
}
