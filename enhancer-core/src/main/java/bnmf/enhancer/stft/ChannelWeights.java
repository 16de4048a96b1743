package bnmf.enhancer.stft;

import java.util.Arrays;

/**
 * Decides how much say each channel has in the gains that all share. One that holds only hiss or buzz, such as an unused
 * input, would lower the joint SNR and add no speech. So a channel loses its say while others rise over their floors and it
 * does not, and gets it back in the first frame in which it does. Before any has risen, the tilt of their spectra decides: a
 * room's noise falls with frequency and a converter's hiss does not, and the hiss would hide the noise that is to be learned.
 */
final class ChannelWeights {
    /** Bands of 250 Hz, from 125 Hz to 4 kHz. */
    private static final int FIRST_BIN = 4;

    private static final int WIDTH = 8;
    private static final int BANDS = 15;

    /** Steady noise seldom has this multiple of its least smoothed power. At twice as much a band is surely active. */
    private static final float MARGIN = 5;

    /** So many active bands give a channel its full say. One alone, such as a wavering hum, gives none. */
    private static final float ENOUGH_BANDS = 2.5f;

    /**
     * A tilt is the power in the lowest third of the bands over that in the highest. This bound keeps a flat channel within
     * 10 dB of its full say, since it may be the talker's, beside one that hums.
     */
    private static final float STEEPEST_TILT = 10;

    /** Two microphones in one room differ in tilt by less than this factor. */
    private static final float TILT_MARGIN = 3;

    private static final float LEAST_WEIGHT = 1e-3f;
    private static final double SMOOTHING_SECONDS = 0.06;
    private static final double RISE_SECONDS = 1;
    private static final double FORGETTING_SECONDS = 0.7;

    private final float smoothing;
    private final float rise;
    private final float forgetting;
    private final int startingHops;
    private final float[][] smoothed;
    private final float[][] floors;
    private final float[] activity;
    private final float[] evidence;
    private int hops;

    ChannelWeights(FrameLayout layout, int channels) {
        double hopSeconds = (double) layout.hop() / layout.sampleRate();
        smoothing = (float) StrictMath.exp(-hopSeconds / SMOOTHING_SECONDS);
        rise = (float) StrictMath.exp(hopSeconds / RISE_SECONDS);
        forgetting = (float) StrictMath.exp(-hopSeconds / FORGETTING_SECONDS);
        startingHops = 8 * layout.hopsPerStep();
        smoothed = new float[channels][BANDS];
        floors = new float[channels][BANDS];
        activity = new float[channels];
        evidence = new float[channels];
    }

    /** Takes in the next spectrum of each channel, and scales it by that channel's weight. The greatest weight is one. */
    void weigh(Complex[] spectra) {
        float liveliest = 0;
        for (int channel = 0; channel < spectra.length; channel++) {
            activity[channel] = activityOf(spectra[channel], smoothed[channel], floors[channel]);
            liveliest = Math.max(liveliest, activity[channel]);
        }
        hops = Math.min(hops + 1, startingHops);
        float most = LEAST_WEIGHT;
        for (int channel = 0; channel < spectra.length; channel++) {
            float kept = evidence[channel] * (liveliest == 1 ? forgetting : 1);
            evidence[channel] = Math.max(Math.max(kept, activity[channel]), LEAST_WEIGHT);
            most = Math.max(most, evidence[channel]);
        }
        float steepest = 1;
        for (float[] level : smoothed) {
            steepest = Math.max(steepest, tiltOf(level));
        }
        for (int channel = 0; channel < spectra.length; channel++) {
            float weight = Math.min(
                    1, most < 0.5f ? TILT_MARGIN * tiltOf(smoothed[channel]) / steepest : 2 * evidence[channel] / most);
            spectra[channel].scale(weight);
            activity[channel] = weight;
        }
    }

    /** Returns the weight that a channel had in the last frame. */
    float of(int channel) {
        return activity[channel];
    }

    void reset() {
        hops = 0;
        Arrays.fill(evidence, 0f);
    }

    private static float tiltOf(float[] level) {
        float low = 0;
        float high = 0;
        for (int band = 0; band < BANDS / 3; band++) {
            low += level[band];
            high += level[BANDS - 1 - band];
        }
        return Math.max(1, Math.min(STEEPEST_TILT, low / high));
    }

    private float activityOf(Complex spectrum, float[] level, float[] floor) {
        float active = -1;
        for (int band = 0; band < BANDS; band++) {
            float power = Spectra.TINY * Spectra.TINY;
            for (int k = FIRST_BIN + band * WIDTH; k < FIRST_BIN + (band + 1) * WIDTH; k++) {
                power += spectrum.real()[k] * spectrum.real()[k] + spectrum.imaginary()[k] * spectrum.imaginary()[k];
            }
            level[band] = hops == 0 ? power : smoothing * level[band] + (1 - smoothing) * power;
            floor[band] = hops < startingHops ? level[band] : Math.min(rise * floor[band], level[band]);
            active += Math.max(0, Math.min(1, power / (MARGIN * floor[band]) - 1));
        }
        return Math.max(0, Math.min(1, active / (ENOUGH_BANDS - 1)));
    }
}
