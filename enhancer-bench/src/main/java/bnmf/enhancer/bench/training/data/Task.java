package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.StoredNetwork;

/** What a network is trained to do: which examples it meets, and in what file it ends. */
public interface Task {
    /** Mixes a scene and listens to it. The same seed gives the same example. */
    Example example(Kernels kernels, Architecture architecture, Corpus corpus, long seed);

    /** Returns the file that holds a trained network. */
    byte[] fileOf(StoredNetwork network);
}
