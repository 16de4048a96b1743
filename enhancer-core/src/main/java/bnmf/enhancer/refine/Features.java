package bnmf.enhancer.refine;

import static bnmf.enhancer.network.Architecture.HOP_FEATURES;
import static bnmf.enhancer.network.Architecture.OVERVIEW_BANDS;
import static bnmf.enhancer.network.Architecture.STEP_FEATURES;
import static bnmf.enhancer.stft.Spectra.TINY;
import static bnmf.enhancer.stft.Subbands.COUNT;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.network.Architecture.Input;
import bnmf.enhancer.stft.Filterbank;
import bnmf.enhancer.stft.FullSpectrum;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Subbands;
import java.util.Arrays;

/** What the network is told of a frame, band by band. All are ratios, so none depends on the level. */
public final class Features {
    /** No feature is larger. */
    public static final float BOUND = 5;

    /** The running level remembers about a second. */
    private static final float LEVEL_SMOOTHING = 0.985f;

    /** What lies 70 dB under the frame's mean is as good as absent, like the top of a telephone band. */
    private static final float DEPTH = 3e-4f;

    private static final float LEAST_GAIN = 0.01f;
    private static final int NEIGHBOURS = 4;
    private static final float[] NO_TOP = new float[Subbands.TOP];

    private final Kernels kernels;
    private final Filterbank filterbank;
    private final boolean lowLatency;
    private final Steadiness steadiness;
    private final Timing timing;
    private final Comb harmonics;
    private final float[][] inputs = new float[Input.values().length][];

    private final float[] logs = new float[COUNT];
    private final float[] stepLogs = new float[COUNT];
    private final float[] noiseLogs = new float[COUNT];
    private final float[] bandGains = new float[COUNT];
    private final float[] loudness = new float[COUNT];
    private final float[] snr = new float[COUNT];
    private final float[] change = new float[COUNT];
    private final float[] odds = new float[COUNT];
    private final float[] height = new float[COUNT];
    private final float[] comb = new float[COUNT];
    private final float[] cosine = new float[COUNT];
    private final float[] sine = new float[COUNT];
    private final float[] ripple = new float[COUNT];
    private float level;
    private long steps;

    /** Creates the features of the frames that pass through a filterbank. */
    public Features(Kernels kernels, Filterbank filterbank, boolean lowLatency) {
        this.kernels = kernels;
        harmonics = new Comb(kernels);
        this.filterbank = filterbank;
        this.lowLatency = lowLatency;
        float[][] scratch = new float[5][Spectra.PADDED_BINS];
        steadiness = new Steadiness(filterbank, scratch);
        timing = new Timing(filterbank, lowLatency, scratch);
        Arrays.setAll(inputs, n -> new float[Input.values()[n].size()]);
        inputs[Input.MODE.ordinal()][0] = lowLatency ? 1 : 0;
    }

    /** Returns the arrays that it keeps up to date, in the order of {@link Input}. The caller must not change them. */
    public float[][] inputs() {
        return inputs;
    }

    /** Takes in the filterbank's frame. The BNMF-HMM's noise and gains are only read at a step, when the phase is 0. */
    public void update(int phase, FullSpectrum noise, FullSpectrum gains) {
        FullSpectrum magnitudes = filterbank.magnitudes();
        float bottom = DEPTH * Sums.total(magnitudes.bins()) / Spectra.BINS + TINY;
        takeLogs(magnitudes, bottom, logs);
        if (phase == 0) {
            takeLogs(noise, bottom, noiseLogs);
            takeOdds(gains);
            followLevel();
        }
        compare(steps == 0 ? logs : stepLogs);
        timing.update();
        interleaveHop(inputs[Input.HOP.ordinal()]);
        summarise(phase, inputs[Input.OVERVIEW.ordinal()]);
        if (phase == 0) {
            findHarmonics();
            steadiness.update();
            Subbands.collect(steadiness.cosine, NO_TOP, cosine);
            Subbands.collect(steadiness.sine, NO_TOP, sine);
            interleaveStep(inputs[Input.HOP.ordinal()], inputs[Input.STEP.ordinal()]);
            System.arraycopy(logs, 0, stepLogs, 0, COUNT);
            steps++;
        }
    }

    void reset() {
        steps = 0;
        steadiness.reset();
    }

    private void takeLogs(FullSpectrum spectrum, float bottom, float[] out) {
        Subbands.collect(spectrum.bins(), spectrum.top(), out);
        for (int b = 0; b < COUNT; b++) {
            out[b] += bottom;
        }
        kernels.log(out, out);
    }

    private void takeOdds(FullSpectrum gains) {
        Subbands.collect(gains.bins(), gains.top(), bandGains);
        Arrays.fill(bandGains, filterbank.map().heardBands(), COUNT, 0f);
        for (int b = 0; b < COUNT; b++) {
            odds[b] = (bandGains[b] + LEAST_GAIN) / (1 + LEAST_GAIN - bandGains[b]);
        }
        kernels.log(odds, odds);
        for (int b = 0; b < COUNT; b++) {
            odds[b] *= 0.35f;
        }
    }

    /** The level is that under 4 kHz, which every sample rate has. */
    private void followLevel() {
        float sum = 0;
        for (int b = 0; b < Subbands.SINGLE; b++) {
            sum += logs[b];
        }
        float keep = Math.min(LEVEL_SMOOTHING, steps / (steps + 1f));
        level = keep * level + (1 - keep) * sum / Subbands.SINGLE;
    }

    /** The factors give each feature a spread of about one. */
    private void compare(float[] lastLogs) {
        for (int b = 0; b < COUNT; b++) {
            loudness[b] = 0.45f * (logs[b] - level) + 0.3f;
        }
        for (int b = 0; b < COUNT; b++) {
            snr[b] = 0.7f * (logs[b] - noiseLogs[b]) - 0.2f;
        }
        for (int b = 0; b < COUNT; b++) {
            change[b] = 0.8f * (logs[b] - lastLogs[b]);
        }
    }

    /** A band's height over its neighbours counts for more in the search where the BNMF-HMM hears speech. */
    private void findHarmonics() {
        float logSum = 0;
        float gainSum = 0;
        for (int j = -NEIGHBOURS - 1; j < NEIGHBOURS; j++) {
            logSum += logs[Math.abs(j)];
            gainSum += bandGains[Math.abs(j)];
        }
        float share = 1f / (2 * NEIGHBOURS + 1);
        for (int b = 0; b < COUNT; b++) {
            int entering = COUNT - 1 - Math.abs(COUNT - 1 - b - NEIGHBOURS);
            int leaving = Math.abs(b - NEIGHBOURS - 1);
            logSum += logs[entering] - logs[leaving];
            gainSum += bandGains[entering] - bandGains[leaving];
            height[b] = logs[b] - share * logSum;
            ripple[b] = 0.15f + share * gainSum;
        }
        kernels.limit(height, 2);
        for (int b = 0; b < COUNT; b++) {
            ripple[b] *= height[b];
        }
        harmonics.find(ripple, comb);
        for (int b = 0; b < COUNT; b++) {
            comb[b] *= 2;
        }
    }

    private void interleaveHop(float[] input) {
        for (int b = 0; b < COUNT; b++) {
            int at = b * HOP_FEATURES;
            input[at] = loudness[b];
            input[at + 1] = snr[b];
            input[at + 2] = change[b];
            input[at + 3] = odds[b];
            input[at + 4] = timing.focus[b];
            input[at + 5] = timing.lateness[b];
        }
        kernels.limit(input, BOUND);
    }

    private void interleaveStep(float[] hop, float[] input) {
        for (int b = 0; b < COUNT; b++) {
            System.arraycopy(hop, b * HOP_FEATURES, input, b * STEP_FEATURES, HOP_FEATURES);
            int at = b * STEP_FEATURES + HOP_FEATURES;
            input[at] = height[b];
            input[at + 1] = comb[b];
            input[at + 2] = cosine[b];
            input[at + 3] = sine[b];
        }
        kernels.limit(input, BOUND);
    }

    /** The means of wide bands tell a click, which is everywhere at once, from the start of a word. */
    private void summarise(int phase, float[] overview) {
        Arrays.fill(overview, 0f);
        int width = COUNT / OVERVIEW_BANDS;
        float[] hop = inputs[Input.HOP.ordinal()];
        for (int wide = 0; wide < OVERVIEW_BANDS; wide++) {
            float meanSnr = 0;
            float meanChange = 0;
            for (int b = wide * width; b < (wide + 1) * width; b++) {
                meanSnr += hop[b * HOP_FEATURES + 1] / width;
                meanChange += hop[b * HOP_FEATURES + 2] / width;
            }
            overview[wide] = meanSnr;
            overview[OVERVIEW_BANDS + wide] = meanChange;
        }
        overview[2 * OVERVIEW_BANDS + phase] = lowLatency ? 1 : 0;
    }
}
