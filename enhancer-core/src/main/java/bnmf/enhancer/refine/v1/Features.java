package bnmf.enhancer.refine.v1;

import static bnmf.enhancer.refine.format.FirstVersion.INPUTS;
import static bnmf.enhancer.stft.Spectra.BINS;
import static bnmf.enhancer.stft.Spectra.PADDED_BINS;
import static bnmf.enhancer.stft.Spectra.TINY;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.refine.Comb;
import bnmf.enhancer.stft.Spectra;

/**
 * What the refiner knows of a frame: a summary in bands, which the network reads, and four cues in each bin, which the
 * network weighs. All are ratios, so none depends on the level. Frames come 16 ms apart.
 */
final class Features {
    /** The BNMF gain's log-odds, the bin's height over its neighbours, the harmonic comb, and the last frame. */
    static final int CUES = 4;

    private static final int BANDS = Bands.FINE.count();
    private static final int GAINS_AT = 2 * BANDS;
    private static final int HARMONICITY_AT = 3 * BANDS;
    private static final int PITCH_AT = HARMONICITY_AT + Bands.COARSE.count();

    /** The running level remembers about a second. */
    private static final float LEVEL_SMOOTHING = 0.985f;

    /** What lies 70 dB under the frame's mean is as good as absent, like the top of a telephone band. */
    private static final float DEPTH = 3e-4f;

    private static final float LEAST_GAIN = 0.01f;
    private static final int NEIGHBOURS = 4;

    private final Kernels kernels;
    private final Comb harmonics;
    private final float[] inputs = new float[INPUTS];
    private final float[] odds = Spectra.create();
    private final float[] height = Spectra.create();
    private final float[] comb = Spectra.create();
    private final float[] past = Spectra.create();
    private final float[][] cues = {odds, height, comb, past};
    private final float[] logs = Spectra.create();
    private final float[] lastLogs = Spectra.create();
    private final float[] scratch = Spectra.create();
    private final float[] bandLogs = new float[2 * BANDS];
    private float level;
    private long frames;

    /** Creates the features of frames with the usual window, or with that of the low-latency mode. */
    Features(Kernels kernels, boolean lowLatency) {
        this.kernels = kernels;
        harmonics = new Comb();
        inputs[INPUTS - 1] = lowLatency ? 1 : 0;
    }

    /** Takes in the next frame, with the noise and the gains that the BNMF-HMM estimates for it. */
    void update(float[] magnitudes, float[] noise, float[] gains) {
        float mean = Sums.total(magnitudes) / BINS + TINY;
        for (int k = 0; k < PADDED_BINS; k++) {
            logs[k] = magnitudes[k] + DEPTH * mean;
            odds[k] = (gains[k] + LEAST_GAIN) / (1 + LEAST_GAIN - gains[k]);
        }
        kernels.log(logs, logs);
        kernels.log(odds, odds);
        summarise(magnitudes, noise, gains, DEPTH * mean);
        findHarmonics(gains);
        compareWithLastFrame();
        frames++;
    }

    /** Returns the summary. The caller must not change it. */
    float[] inputs() {
        return inputs;
    }

    /** Returns one cue for each bin. The caller must not change it. */
    float[] cue(int index) {
        return cues[index];
    }

    void reset() {
        frames = 0;
    }

    private void summarise(float[] magnitudes, float[] noise, float[] gains, float bottom) {
        Bands.FINE.average(magnitudes, bandLogs, 0);
        Bands.FINE.average(noise, bandLogs, BANDS);
        Bands.FINE.average(gains, inputs, GAINS_AT);
        for (int b = 0; b < bandLogs.length; b++) {
            bandLogs[b] += bottom;
        }
        kernels.log(bandLogs, bandLogs);
        float sum = 0;
        for (int b = 0; b < BANDS; b++) {
            sum += bandLogs[b];
        }
        float keep = Math.min(LEVEL_SMOOTHING, frames / (frames + 1f));
        level = keep * level + (1 - keep) * sum / BANDS;
        for (int b = 0; b < BANDS; b++) {
            inputs[b] = 0.5f * (bandLogs[b] - level);
            inputs[BANDS + b] = 0.7f * (bandLogs[b] - bandLogs[BANDS + b]) - 0.3f;
            inputs[GAINS_AT + b] = 2 * inputs[GAINS_AT + b] - 0.7f;
        }
        kernels.limit(inputs, 5);
    }

    /** The ripple counts for more where the model hears speech. */
    private void findHarmonics(float[] gains) {
        float logSum = 0;
        float gainSum = 0;
        for (int j = -NEIGHBOURS - 1; j < NEIGHBOURS; j++) {
            logSum += logs[Math.abs(j)];
            gainSum += gains[Math.abs(j)];
        }
        float share = 1f / (2 * NEIGHBOURS + 1);
        for (int k = 0; k < BINS; k++) {
            int entering = BINS - 1 - Math.abs(BINS - 1 - k - NEIGHBOURS);
            int leaving = Math.abs(k - NEIGHBOURS - 1);
            logSum += logs[entering] - logs[leaving];
            gainSum += gains[entering] - gains[leaving];
            height[k] = logs[k] - share * logSum;
            scratch[k] = 0.15f + share * gainSum;
        }
        kernels.limit(height, 2);
        for (int k = 0; k < PADDED_BINS; k++) {
            scratch[k] *= height[k];
        }
        harmonics.find(scratch, comb);
        for (int k = 0; k < PADDED_BINS; k++) {
            scratch[k] = 4 * height[k] * comb[k];
        }
        Bands.COARSE.average(scratch, inputs, HARMONICITY_AT);
        inputs[PITCH_AT] = 2 * harmonics.strength();
        inputs[PITCH_AT + 1] = 2 * harmonics.strength() * harmonics.period();
    }

    private void compareWithLastFrame() {
        float[] last = frames == 0 ? logs : lastLogs;
        for (int k = 0; k < PADDED_BINS; k++) {
            past[k] = last[k] - logs[k];
        }
        kernels.limit(past, 2);
        Spectra.copy(logs, lastLogs);
    }
}
