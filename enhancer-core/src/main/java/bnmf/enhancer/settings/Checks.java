package bnmf.enhancer.settings;

import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.model.SourceModel.Kind;
import bnmf.enhancer.stft.Spectra;
import java.util.List;
import java.util.Locale;

/** Refuses what is unfit for the settings, with an {@link IllegalArgumentException} that says what would fit. */
final class Checks {
    private Checks() {}

    static void agree(Method method, List<SourceModel> noiseModels) {
        if (noiseModels.size() > Settings.MAX_NOISE_MODELS) {
            throw new IllegalArgumentException("at most " + Settings.MAX_NOISE_MODELS + " noise models can be used");
        }
        if (method == Method.SUPERVISED && noiseModels.size() != 1) {
            throw new IllegalArgumentException(
                    "the method supervised needs exactly one noise model, and got " + noiseModels.size());
        }
        if (method == Method.ONLINE && !noiseModels.isEmpty()) {
            throw new IllegalArgumentException("the method online takes no noise model; use auto, hmm or supervised");
        }
    }

    /** Returns the model, if it is of this kind and fits the engine's frames. */
    static SourceModel model(SourceModel model, Kind kind) {
        if (model.kind() != kind) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "'%s' is a %s model, and a %s model is needed",
                    model.name(),
                    lower(model.kind()),
                    lower(kind)));
        }
        if (model.sampleRate() != Spectra.SAMPLE_RATE || model.frameSize() != Spectra.FRAME_SIZE) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "'%s' is for %d Hz and frames of %d, not %d Hz and %d; train it again with 'enhancer train'",
                    model.name(),
                    model.sampleRate(),
                    model.frameSize(),
                    Spectra.SAMPLE_RATE,
                    Spectra.FRAME_SIZE));
        }
        return model;
    }

    private static String lower(Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }
}
