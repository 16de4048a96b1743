package bnmf.enhancer.refine;

import static bnmf.enhancer.stft.Spectra.TINY;
import static bnmf.enhancer.stft.Subbands.COUNT;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Description;
import bnmf.enhancer.network.Inputs;
import bnmf.enhancer.refine.format.Feature;
import bnmf.enhancer.stft.FullSpectrum;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Subbands;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Computes each {@link Feature} of a stream's frames, and lays them out as a network's inputs. */
public final class Features {
    /** The running level remembers about a second. */
    private static final float LEVEL_SMOOTHING = 0.985f;

    /** What lies 70 dB under the frame's mean is as good as absent, like the top of a telephone band. */
    private static final float DEPTH = 3e-4f;

    private static final float LEAST_GAIN = 0.01f;
    private static final float CLEAR_GAIN = 0.995f;
    private static final int NEIGHBOURS = 4;
    private static final float[] NO_TOP = new float[Subbands.TOP];

    private final Kernels kernels;
    private final Frame frame;

    /** By feature, its values. */
    private final float[][] values = new float[Feature.values().length][];

    private final Inputs inputs;

    private final InstantaneousFrequency frequency;
    private final @Nullable RelativePhases phases;
    private final GroupDelay groupDelay;
    private final BandHistory history;
    private final NearTalker nearTalker;
    private final Comb harmonics = new Comb();
    private final float[] bands = new float[COUNT];
    private final float[] logs = new float[COUNT];
    private final float[] stepLogs = new float[COUNT];
    private final float[] noiseLogs = new float[COUNT];
    private final float[] bandGains = new float[COUNT];
    private final float[] ripple = new float[COUNT];
    private float level;
    private long steps;

    /** Creates the features of an engine's frame, for the inputs of a network. */
    public Features(Kernels kernels, Frame frame, Architecture architecture) {
        this.kernels = kernels;
        this.frame = frame;
        Arrays.setAll(values, feature -> new float[Feature.values()[feature].size()]);
        inputs = new Inputs(kernels, architecture, word -> of(Feature.named(word)));
        frequency = new InstantaneousFrequency(frame);
        boolean wantsPhases = architecture.layers().stream()
                .anyMatch(layer -> layer.features().contains(Description.word(Feature.PHASES.name())));
        phases = wantsPhases ? new RelativePhases(frame) : null;
        groupDelay = new GroupDelay(frame);
        history = new BandHistory(kernels);
        nearTalker = new NearTalker(kernels);
        of(Feature.LOW_LATENCY)[0] = frame.layout.lowLatency() ? 1 : 0;
        of(Feature.LOWEST_LATENCY)[0] = frame.layout.overlaps() ? 0 : 1;
    }

    /** Returns a feature's values in the last frame. The caller must not change them. */
    public float[] of(Feature feature) {
        return values[feature.ordinal()];
    }

    /** Takes in the frame. The BNMF-HMM's noise and gains are only read at a step. */
    public void update() {
        pass();
        groupDelay.measure(of(Feature.FOCUS), of(Feature.LATENESS));
        // The means of wide bands tell a click, which is everywhere at once, from the start of a word.
        Subbands.widen(of(Feature.SNR), of(Feature.WIDE_SNR));
        Subbands.widen(of(Feature.CHANGE), of(Feature.WIDE_CHANGE));
        Arrays.fill(of(Feature.HOP_PLACE), 0f);
        of(Feature.HOP_PLACE)[frame.phase()] = of(Feature.LOW_LATENCY)[0];
        if (frame.phase() == 0) {
            describeStep();
        }
    }

    /** Takes in a frame that no network is told of, as far as later frames' features depend on it. */
    void pass() {
        boolean isStep = frame.phase() == 0;
        FullSpectrum magnitudes = frame.spectra.magnitudes();
        float bottom = DEPTH * Sums.total(magnitudes.bins()) / Spectra.BINS + TINY;
        if (isStep) {
            takeLogs(frame.noise, bottom, noiseLogs);
        }
        takeLogs(magnitudes, bottom, logs);
        if (isStep) {
            takeOdds(of(Feature.BNMF_ODDS));
            followLevel();
        }
        compare(steps == 0 ? logs : stepLogs);
        if (isStep) {
            step();
        }
    }

    /** Fills the inputs that this hop renews, among the values of all layers. */
    public void layOut(float[][] layers) {
        inputs.layOut(layers, frame.phase() == 0);
    }

    /** Takes in the frame again, once it has the refiner's gains and probability of speech. */
    public void learn() {
        if (frame.phase() == 0) {
            nearTalker.learn(frame);
        }
    }

    /** Returns to a cold start. */
    public void reset() {
        steps = 0;
        frequency.reset();
        if (phases != null) {
            phases.reset();
        }
        history.reset();
        nearTalker.reset();
    }

    private void step() {
        frequency.update();
        if (phases != null) {
            phases.hear();
        }
        history.compare(bands, logs, of(Feature.OVER_MEAN), of(Feature.OVER_PAST));
        nearTalker.compare(frame, of(Feature.NEAR_TALKER));
        System.arraycopy(logs, 0, stepLogs, 0, COUNT);
        steps++;
    }

    private void describeStep() {
        findHarmonics(of(Feature.HEIGHT), of(Feature.COMB));
        Subbands.collect(frequency.glide.real(), NO_TOP, of(Feature.GLIDE_COSINE));
        Subbands.collect(frequency.glide.imaginary(), NO_TOP, of(Feature.GLIDE_SINE));
        Subbands.collect(frequency.detuning.real(), NO_TOP, of(Feature.DETUNING_COSINE));
        Subbands.collect(frequency.detuning.imaginary(), NO_TOP, of(Feature.DETUNING_SINE));
        if (phases != null) {
            phases.measure(of(Feature.PHASES));
        }
        for (int b = 0; b < Subbands.TOP && frame.layout.lowLatency(); b++) {
            of(Feature.CLEAR_TOP)[Subbands.MODELLED + b] = frame.gains.top()[b] > CLEAR_GAIN ? 1 : 0;
        }
    }

    private void takeLogs(FullSpectrum spectrum, float bottom, float[] out) {
        Subbands.collect(spectrum.bins(), spectrum.top(), bands);
        for (int b = 0; b < COUNT; b++) {
            bands[b] += bottom;
        }
        kernels.log(bands, out);
    }

    private void takeOdds(float[] odds) {
        Subbands.collect(frame.gains.bins(), frame.gains.top(), bandGains);
        Arrays.fill(bandGains, frame.spectra.map().heardBands(), COUNT, 0f);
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
        float[] loudness = of(Feature.LOUDNESS);
        float[] snr = of(Feature.SNR);
        float[] change = of(Feature.CHANGE);
        for (int b = 0; b < COUNT; b++) {
            loudness[b] = 0.45f * (logs[b] - level) + 0.3f;
        }
        for (int b = 0; b < COUNT; b++) {
            snr[b] = 0.7f * (logs[b] - noiseLogs[b]) - 0.2f;
        }
        for (int b = 0; b < COUNT; b++) {
            change[b] = 0.8f * (logs[b] - lastLogs[b]);
        }
        kernels.limit(snr, Inputs.BOUND);
        kernels.limit(change, Inputs.BOUND);
    }

    /** A band's height over its neighbours counts for more in the search where the BNMF-HMM hears speech. */
    private void findHarmonics(float[] height, float[] comb) {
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
}
