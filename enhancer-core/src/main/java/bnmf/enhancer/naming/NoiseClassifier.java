package bnmf.enhancer.naming;

import static java.util.stream.Collectors.toList;

import bnmf.enhancer.chain.Effort;
import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.chain.Stage;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.method.hmm.BnmfHmm;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Spectra;
import java.util.List;

/** The stage that names the noise: the probabilities of its types, smoothed over time (section III-A). The sound is untouched. */
public final class NoiseClassifier implements Stage {
    private final Evidence evidence;
    private final float smoothing;
    private final float[] smoothed;
    private long frames;

    /** What speaks for each type in the latest frame. */
    interface Evidence {
        List<String> names();

        /** Takes in the next step's frame, and says whether it has an opinion yet. */
        boolean step(Frame frame);

        float probability(int type);

        void reset();
    }

    private NoiseClassifier(Evidence evidence, float smoothing) {
        this.evidence = evidence;
        this.smoothing = smoothing;
        smoothed = new float[evidence.names().size()];
        reset();
    }

    /** Creates the classifier that the settings call for. */
    public static NoiseClassifier of(Kernels kernels, Settings settings) {
        float switching = settings.get(Parameter.HMM_SWITCH_PROBABILITY);
        Evidence evidence;
        if (!isWanted(settings)) {
            evidence = new StateEvidence(List.of(BnmfHmm.LEARNED_NOISE), switching);
        } else if (settings.hasOwnNoiseModels()) {
            evidence = new StateEvidence(
                    settings.noiseModels().stream().map(SourceModel::name).collect(toList()), switching);
        } else {
            evidence = new TextureEvidence(kernels);
        }
        return new NoiseClassifier(evidence, settings.get(Parameter.HMM_CLASSIFIER_SMOOTHING));
    }

    /** Says whether the settings want the noise named. If not, their classifier has one name and need not be run. */
    public static boolean isWanted(Settings settings) {
        return settings.get(Options.CLASSIFY) && settings.method() != Method.ONLINE;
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

    /** Returns the probability of each of the names. It allocates. */
    public float[] probabilities() {
        float[] all = new float[names().size()];
        for (int type = 0; type < all.length; type++) {
            all[type] = probability(type);
        }
        return all;
    }

    @Override
    public String name() {
        return "naming";
    }

    @Override
    public boolean runsAt(Effort effort) {
        return !effort.isAtMost(Effort.ONE_STATE);
    }

    @Override
    public void process(Frame frame) {
        if (frame.isStale()) {
            reset();
        } else if (frame.isAudible() && frame.phase() == 0 && evidence.step(frame)) {
            follow(Math.min(smoothing, frames / (frames + 1f)));
            frames++;
        }
    }

    @Override
    public void reset() {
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
