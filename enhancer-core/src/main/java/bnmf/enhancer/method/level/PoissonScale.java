package bnmf.enhancer.method.level;

import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;

/**
 * Turns magnitudes into Poisson counts. More counts mean more trust in the data and less in the priors, so the scale
 * follows the level, which makes every result independent of it. The paper takes the level of the signal; by default
 * it is that of the noise floor, which does not depend on how much anybody speaks.
 */
public final class PoissonScale {
    /** The signal's level is averaged over about 16 s, which stands in for the paper's level of a whole file. */
    private static final float LEVEL_SMOOTHING = 0.999f;

    /** Bounds the counts when sound breaks into near silence. */
    private static final float GREATEST_RANGE = 1e4f;

    private final float counts;
    private final boolean followsSignal;
    private final int heardBins;
    private float signalPower;
    private long frames;

    /** Creates the scale for an input that has the lowest {@code heardBins}. */
    public PoissonScale(Settings settings, int heardBins) {
        this.heardBins = heardBins;
        counts = settings.get(Parameter.SCALE_COUNTS);
        followsSignal = (int) settings.get(Parameter.SCALE_FOLLOWS_SIGNAL) == 1;
    }

    /** Takes in the next frame and the noise floor that includes it, and returns the counts in a unit of magnitude. */
    public float next(float[] magnitudes, float[] floor) {
        float power = Sums.dot(magnitudes, magnitudes) / heardBins;
        float keep = Math.min(LEVEL_SMOOTHING, frames / (frames + 1f));
        signalPower = keep * signalPower + (1 - keep) * power;
        frames++;
        float level = followsSignal ? (float) Math.sqrt(signalPower) : Sums.total(floor) / heardBins;
        return counts / Math.max(level, (float) Math.sqrt(power) / GREATEST_RANGE);
    }

    /** Forgets the frames so far. */
    public void reset() {
        frames = 0;
    }
}
