package bnmf.enhancer.naming;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.kernel.Kernels;
import java.util.Arrays;
import java.util.List;

/**
 * The classifier of the built-in types. A state's likelihood sees only a spectrum, and one cafe's is less like another's
 * than like some wind's. What all cafes share is how the sound moves, so these types are told by their {@link Texture}.
 */
final class TextureEvidence implements NoiseClassifier.Evidence {
    /** Under this level in dBFS a noise starts to count as too faint to name. It may be the microphone's own. */
    private static final float FAINT_DB = -70;

    /** So much lower, it does so wholly. */
    private static final float FADE_DB = 10;

    private static final int OTHER = NoiseType.OTHER.ordinal();

    private final Texture texture;
    private final TypeNetwork network = TypeNetwork.builtIn();
    private final float[][] state = network.newState();
    private final float[] probabilities = new float[TypeNetwork.TYPES];
    private boolean hasLooked;

    TextureEvidence(Kernels kernels) {
        texture = new Texture(kernels);
    }

    @Override
    public List<String> names() {
        return NoiseType.NAMES;
    }

    @Override
    public boolean step(Frame frame) {
        if (texture.add(frame.spectra.magnitudes().bins(), frame.noiseFloor)) {
            network.classify(texture.traits(), state, probabilities);
            float audible = Math.max(0, Math.min(1, 1 + (texture.floorDb() - FAINT_DB) / FADE_DB));
            for (int type = 0; type < probabilities.length; type++) {
                probabilities[type] *= audible;
            }
            probabilities[OTHER] += 1 - audible;
            hasLooked = true;
        }
        return hasLooked;
    }

    @Override
    public float probability(int type) {
        return probabilities[type];
    }

    @Override
    public void reset() {
        texture.reset();
        hasLooked = false;
        Arrays.fill(probabilities, 0f);
        probabilities[OTHER] = 1;
    }
}
