package bnmf.enhancer.method.hmm;

import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.method.level.NoiseFloor;
import bnmf.enhancer.method.level.PoissonScale;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Spectra;
import org.jspecify.annotations.Nullable;

/** The current frame, with all that is known of it whatever the state. */
public final class Observation {
    final float[] magnitudes = Spectra.create();
    final float[] floor = Spectra.create();

    private final NoiseFloor noiseFloor;
    private final PoissonScale poissonScale;
    private float @Nullable [] resumed;
    private float scale;
    private float total;
    private long index = -1;

    Observation(Settings settings, int heardBins) {
        noiseFloor = new NoiseFloor(settings);
        poissonScale = new PoissonScale(settings, heardBins);
    }

    /** Becomes the next frame, which must then be {@link #settle settled}. */
    void advance(float[] frame) {
        index++;
        if (resumed != null) {
            noiseFloor.resume(resumed);
            resumed = null;
        }
        noiseFloor.update(frame);
        replace(frame);
    }

    /** Takes the floor that the states of the HMM expect. */
    void settle(float[] expectedFloor) {
        Spectra.copy(expectedFloor, floor);
        scale = poissonScale.next(magnitudes, floor);
    }

    /** Becomes another frame under the same floor and scale. */
    void replace(float[] frame) {
        Spectra.copy(frame, magnitudes);
        total = Sums.total(frame);
    }

    /** Returns the Poisson counts in a unit of magnitude. */
    float scale() {
        return scale;
    }

    /** Returns the sum of the magnitudes. */
    float total() {
        return total;
    }

    /** Returns the number of frames before this one. */
    long index() {
        return index;
    }

    /** Returns the floor as the tracker alone has it. The caller must not change it. */
    public float[] trackedFloor() {
        return noiseFloor.spectrum();
    }

    /** Lets the next frame find this noise as the floor, even if a {@link #reset} comes first. */
    public void resume(float[] noise) {
        resumed = noise;
    }

    void reset() {
        index = -1;
        noiseFloor.reset();
        poissonScale.reset();
    }
}
