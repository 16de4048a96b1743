package bnmf.enhancer.method.hmm;

import static java.util.stream.Collectors.toList;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Spectra;
import java.util.List;

/** The probabilities of the named noise types, smoothed over time (section III-A). */
public final class NoiseClassifier {
    private final Evidence evidence;
    private final float smoothing;
    private final float[] smoothed;
    private long frames;

    /** What speaks for each type in the latest frame. */
    interface Evidence {
        List<String> names();

        /** Takes in the next frame and each state's log-likelihood of it, and says whether it has an opinion yet. */
        boolean step(Observation frame, float[] logLikelihoods);

        float probability(int type);

        void reset();
    }

    private NoiseClassifier(Evidence evidence, float smoothing) {
        this.evidence = evidence;
        this.smoothing = smoothing;
        smoothed = new float[evidence.names().size()];
        reset();
    }

    static NoiseClassifier of(Kernels kernels, Settings settings) {
        float switching = settings.get(Parameter.HMM_SWITCH_PROBABILITY);
        Evidence evidence;
        if (settings.method() == Method.ONLINE || !settings.classifies()) {
            evidence = new StateEvidence(List.of(BnmfHmm.LEARNED_NOISE), switching);
        } else if (settings.hasOwnNoiseModels()) {
            evidence = new StateEvidence(
                    settings.noiseModels().stream().map(SourceModel::name).collect(toList()), switching);
        } else {
            evidence = new TextureEvidence(kernels);
        }
        return new NoiseClassifier(evidence, settings.get(Parameter.HMM_CLASSIFIER_SMOOTHING));
    }

    public List<String> names() {
        return evidence.names();
    }

    /** Returns the smoothed probability of the type at this index of {@link #names}. */
    public float probability(int type) {
        return smoothed[type];
    }

    /** Returns the index of the likeliest type. */
    public int likeliest() {
        int best = 0;
        for (int x = 1; x < smoothed.length; x++) {
            best = smoothed[x] > smoothed[best] ? x : best;
        }
        return best;
    }

    void step(Observation frame, float[] logLikelihoods) {
        if (evidence.step(frame, logLikelihoods)) {
            follow(Math.min(smoothing, frames / (frames + 1f)));
            frames++;
        }
    }

    void reset() {
        evidence.reset();
        frames = 0;
        follow(0);
    }

    /** The offset keeps a type that is ruled out from decaying into the slow subnormal numbers. */
    private void follow(float keep) {
        for (int x = 0; x < smoothed.length; x++) {
            smoothed[x] = keep * (smoothed[x] + Spectra.TINY) + (1 - keep) * evidence.probability(x);
        }
    }
}
