package bnmf.enhancer.naming;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.method.hmm.ForwardFilter;
import java.util.List;

/**
 * The paper's classifier, for the user's own models: the noise is of the type whose state explains it best. It has a
 * forward filter of its own, so that it still names the nearest type while the online state, which has none, leads.
 */
final class StateEvidence implements NoiseClassifier.Evidence {
    private static final double[] NO_ONSETS = {};

    private final List<String> names;
    private final ForwardFilter filter;

    StateEvidence(List<String> names, float switchProbability) {
        this.names = List.copyOf(names);
        filter = new ForwardFilter(names.size(), switchProbability);
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public boolean step(Frame frame) {
        filter.predict(NO_ONSETS);
        filter.weighModels(frame.modelLogLikelihoods);
        return true;
    }

    @Override
    public float probability(int type) {
        return filter.probability(type);
    }

    @Override
    public void reset() {
        filter.reset();
    }
}
