package bnmf.enhancer.method.level;

import static bnmf.enhancer.stft.Spectra.BINS;
import static bnmf.enhancer.stft.Spectra.PADDED_BINS;

import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;

/**
 * The recent minimum of each smoothed bin, scaled up to estimate the steady part of the noise. Speech leaves every bin
 * now and then, so this needs no voice detector and does not assume that a stream starts with noise.
 */
public final class NoiseFloor {
    /** The window slides a section at a time, so that a frame costs one comparison a bin. */
    private static final int SECTIONS = 8;

    /** 180 dB under full scale: no real floor is lower, and products with it stay normal floats. */
    private static final float LOWEST = 1e-9f;

    /** The minimum of a few frames lies less far under the mean than that of many, and may well be speech. */
    private static final float FIRST_BIAS = 0.9f;

    /** After this many frames the factor is halfway from there to its lasting value. */
    private static final float SETTLING_FRAMES = 10;

    private final float smoothing;
    private final float bias;
    private final int sectionFrames;
    private final float[] smoothed = Spectra.create();
    private final float[][] sections = new float[SECTIONS][PADDED_BINS];
    private final float[] minimum = Spectra.create();
    private final float[] estimate = Spectra.create();
    private long frames;

    public NoiseFloor(Settings settings) {
        this(
                (int) settings.get(Parameter.FLOOR_FRAMES),
                settings.get(Parameter.FLOOR_SMOOTHING),
                settings.get(Parameter.FLOOR_BIAS));
    }

    /** Creates a floor that is {@code bias} times the minimum over a window of so many frames. */
    public NoiseFloor(int windowFrames, float smoothing, float bias) {
        this.smoothing = smoothing;
        this.bias = bias;
        sectionFrames = Math.max(1, windowFrames / SECTIONS);
        reset();
    }

    /** Takes in the next frame. */
    public void update(float[] magnitudes) {
        float keep = Math.min(smoothing, frames / (frames + 1f));
        float take = (1 - keep) / 4;
        smoothed[0] = keep * smoothed[0] + 2 * take * (magnitudes[0] + magnitudes[1]);
        for (int k = 1; k < BINS - 1; k++) {
            smoothed[k] = keep * smoothed[k] + take * (magnitudes[k - 1] + 2 * magnitudes[k] + magnitudes[k + 1]);
        }
        smoothed[BINS - 1] = keep * smoothed[BINS - 1] + 2 * take * (magnitudes[BINS - 2] + magnitudes[BINS - 1]);

        float[] section = sections[(int) (frames / sectionFrames % SECTIONS)];
        // The first frames are too little smoothed to have a meaningful minimum.
        if (frames < 3) {
            Spectra.copy(smoothed, section);
            Spectra.copy(smoothed, minimum);
        } else if (frames % sectionFrames == 0) {
            Spectra.copy(smoothed, section);
            Spectra.copy(smoothed, minimum);
            for (float[] other : sections) {
                lower(minimum, other);
            }
        } else {
            lower(section, smoothed);
            lower(minimum, smoothed);
        }
        frames++;

        float factor = bias + (FIRST_BIAS - bias) * SETTLING_FRAMES / (SETTLING_FRAMES + frames);
        for (int k = 0; k < BINS; k++) {
            estimate[k] = factor * minimum[k] + LOWEST;
        }
    }

    /** Returns the estimate, which is positive in every bin. The caller must not change it. */
    public float[] spectrum() {
        return estimate;
    }

    /** Acts as if this noise had been heard for a long time. */
    public void resume(float[] noise) {
        for (int k = 0; k < PADDED_BINS; k++) {
            minimum[k] = noise[k] / bias;
        }
        Spectra.copy(noise, smoothed);
        for (float[] section : sections) {
            Spectra.copy(minimum, section);
        }
        frames = 100L * SECTIONS * sectionFrames;
    }

    /** Forgets the frames so far. */
    public void reset() {
        frames = 0;
        for (float[] section : sections) {
            Arrays.fill(section, Float.MAX_VALUE);
        }
    }

    private static void lower(float[] values, float[] limits) {
        for (int k = 0; k < PADDED_BINS; k++) {
            values[k] = Math.min(values[k], limits[k]);
        }
    }
}
