package bnmf.enhancer.echo;

import static bnmf.enhancer.stft.Spectra.TINY;
import static bnmf.enhancer.stft.Subbands.COUNT;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.Description;
import bnmf.enhancer.network.Elementwise;
import bnmf.enhancer.network.Inputs;
import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.Filterbank;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.FullSpectrum;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Stft;
import bnmf.enhancer.stft.Subbands;
import java.util.Arrays;

/** Computes each {@link EchoFeature} of a stream's frames, once the canceller and the STFT have had them. */
public final class EchoFeatures {
    /** What lies 50 dB under a band of the error is as good as absent. */
    private static final float DEPTH = 1e-5f;

    private static final float LEVEL_KEPT = 0.985f;
    private static final float PAST_KEPT = 0.8f;
    private static final float PEAK_KEPT = 0.95f;
    private static final float FLOOR_RISE = 1.02f;
    private static final float[] NO_TOP = new float[Subbands.TOP];

    private final Kernels kernels;
    private final Frame frame;
    private final EchoCanceller canceller;
    private final Inputs inputs;
    private final Filterbank echoes;
    private final float[][] echoFrames;
    private final float[][] values = new float[EchoFeature.values().length][];

    /** Where each band starts among the canceller's bins, and what makes the sum of their power comparable with the STFT's. */
    private final int[] edges = new int[COUNT + 1];

    private final float[] scales = new float[COUNT];
    private final float[] binPower;
    private final Complex cross = new Complex(Spectra.PADDED_BINS);

    // Powers by band.
    private final float[] error = new float[COUNT];
    private final float[] lastError = new float[COUNT];
    private final float[] floor = new float[COUNT];
    private final float[] echo = new float[COUNT];
    private final float[] echoPast = new float[COUNT];
    private final float[] uncertain = new float[COUNT];
    private final float[] far = new float[COUNT];
    private final float[] farPast = new float[COUNT];
    private final float[] farPeak = new float[COUNT];
    private final float[] level = new float[COUNT];
    private long steps;

    /** Creates the features of a frame, for the inputs of a network. */
    public EchoFeatures(Kernels kernels, Frame frame, EchoCanceller canceller, Architecture architecture) {
        this.kernels = kernels;
        this.frame = frame;
        this.canceller = canceller;
        FrameLayout layout = frame.layout;
        echoes = new Filterbank(layout, canceller.channels.length, Stft.SQUARE_ROOT_HANN);
        echoFrames = Arrays.stream(canceller.channels)
                .map(channel -> channel.echoFrame)
                .toArray(float[][]::new);
        Arrays.setAll(values, feature -> new float[EchoFeature.values()[feature].size()]);
        inputs = new Inputs(
                kernels, architecture, word -> of(Description.constant(EchoFeature.values(), word, "feature")));
        double ratio = (double) Spectra.SAMPLE_RATE / Spectra.FRAME_SIZE * layout.fftSize() / layout.sampleRate();
        Arrays.setAll(edges, band -> (int) Math.min(layout.bins(), Math.round(Subbands.firstBin(band) * ratio)));
        float scale = (float) Spectra.SAMPLE_RATE / layout.sampleRate() / layout.fftSize();
        for (int b = 0; b < COUNT; b++) {
            scales[b] = edges[b + 1] > edges[b] ? scale / (edges[b + 1] - edges[b]) : 0;
        }
        binPower = new float[layout.bins()];
        of(EchoFeature.LOW_LATENCY)[0] = layout.lowLatency() ? 1 : 0;
    }

    /** Takes in the frame, and fills the inputs that this hop renews, among the values of all layers. */
    public void update(float[][] layers) {
        boolean isStep = frame.phase() == 0 || steps == 0;
        echoes.analyse(echoFrames);
        takePowers(frame.spectra.magnitudes(), error);
        takePowers(echoes.magnitudes(), echo);
        if (isStep) {
            followError();
            followFarEnd();
            compare(farPast, EchoFeature.OVER_FAR_PAST);
            compare(farPeak, EchoFeature.OVER_FAR_PEAK);
            compare(floor, EchoFeature.OVER_FLOOR);
            compare(echoPast, EchoFeature.OVER_ECHO_PAST);
            reportProgress(of(EchoFeature.PROGRESS));
        }
        compare(level, EchoFeature.LOUDNESS);
        compare(echo, EchoFeature.OVER_ECHO);
        compare(uncertain, EchoFeature.OVER_UNCERTAINTY);
        compare(far, EchoFeature.OVER_FAR);
        compare(lastError, EchoFeature.CHANGE);
        comparePhases(of(EchoFeature.IN_PHASE));
        Subbands.widen(of(EchoFeature.OVER_ECHO), of(EchoFeature.WIDE_OVER_ECHO));
        Subbands.widen(of(EchoFeature.CHANGE), of(EchoFeature.WIDE_CHANGE));
        inputs.layOut(layers, isStep);
        if (isStep) {
            System.arraycopy(error, 0, lastError, 0, COUNT);
            steps++;
        }
    }

    void reset() {
        steps = 0;
        echoes.reset();
        Arrays.fill(farPast, 0f);
        Arrays.fill(farPeak, 0f);
        Arrays.fill(echoPast, 0f);
    }

    private float[] of(EchoFeature feature) {
        return values[feature.ordinal()];
    }

    private static void takePowers(FullSpectrum magnitudes, float[] powers) {
        Subbands.collect(magnitudes.bins(), magnitudes.top(), powers);
        for (int b = 0; b < COUNT; b++) {
            powers[b] = powers[b] * powers[b] + TINY * TINY;
        }
    }

    private void followError() {
        if (steps == 0) {
            System.arraycopy(error, 0, lastError, 0, COUNT);
        }
        float sum = 0;
        for (int b = 0; b < COUNT; b++) {
            float smoothed = (error[b] + lastError[b]) / 2;
            floor[b] = steps < 4 ? smoothed : Math.min(FLOOR_RISE * floor[b], 0.7f * floor[b] + 0.3f * smoothed);
            echoPast[b] = PAST_KEPT * echoPast[b] + (1 - PAST_KEPT) * echo[b];
            sum += b < Subbands.SINGLE ? error[b] : 0;
        }
        float keep = Math.min(LEVEL_KEPT, steps / (steps + 1f));
        Arrays.fill(level, keep * level[0] + (1 - keep) * sum / Subbands.SINGLE / 30);
    }

    /** The far end is taken at the level that its echo could have at most. */
    private void followFarEnd() {
        Arrays.fill(binPower, 0f);
        for (Channel channel : canceller.channels) {
            Elementwise.sum(binPower, channel.path.uncertainEcho, binPower);
        }
        toBands(1, uncertain);
        takeJustPlayed();
        for (int b = 0; b < COUNT; b++) {
            farPeak[b] = Math.max(PEAK_KEPT * farPeak[b], far[b]);
        }
        Arrays.fill(binPower, 0f);
        canceller.addPowerAtLag(binPower);
        toBands(canceller.delay.gainBound() / 2, far);
        for (int b = 0; b < COUNT; b++) {
            farPast[b] = PAST_KEPT * farPast[b] + (1 - PAST_KEPT) * far[b];
        }
    }

    /** The bands that the coarse spectrum lacks get the power of the highest that it has. */
    private void takeJustPlayed() {
        Arrays.fill(binPower, 0f);
        canceller.delay.justPlayed.addPowerTo(binPower);
        toBands(canceller.delay.gainBound(), far);
        if (canceller.delay.justPlayed.spectrum().real().length < binPower.length) {
            Arrays.fill(far, Subbands.MODELLED, COUNT, far[Subbands.MODELLED - 1]);
        }
    }

    private void toBands(float gain, float[] bands) {
        for (int b = 0; b < COUNT; b++) {
            bands[b] = binPower[Math.min(edges[b], binPower.length - 1)];
        }
        for (int b = 0; b < COUNT; b++) {
            for (int k = edges[b] + 1; k < edges[b + 1]; k++) {
                bands[b] += binPower[k];
            }
        }
        for (int b = 0; b < COUNT; b++) {
            bands[b] = gain * scales[b] * bands[b] + TINY * TINY;
        }
    }

    private void compare(float[] power, EchoFeature feature) {
        float[] out = of(feature);
        for (int b = 0; b < COUNT; b++) {
            out[b] = (error[b] + DEPTH * power[b]) / (power[b] + DEPTH * error[b]);
        }
        kernels.log(out, out);
        for (int b = 0; b < COUNT; b++) {
            out[b] *= 0.25f;
        }
    }

    private void comparePhases(float[] out) {
        cross.clear();
        for (int channel = 0; channel < echoFrames.length; channel++) {
            cross.addConjugateProduct(frame.spectra.spectrum(channel), echoes.spectrum(channel));
        }
        Subbands.collect(cross.real(), NO_TOP, out);
        for (int b = 0; b < COUNT; b++) {
            out[b] /= (float) Math.sqrt(error[b]) * (float) Math.sqrt(echo[b]);
        }
    }

    private void reportProgress(float[] out) {
        Channel first = canceller.channels[0];
        out[0] = canceller.hasPath() ? 1 : 0;
        out[1] = canceller.hasPath() ? Math.min(first.path.age(), 200) / 100f : 0;
        out[2] = 2
                * (float) Math.sqrt(
                        Math.max(0, Math.min(3, canceller.delay.scores().contrast() - 1)));
        out[3] = 2 * canceller.delay.scores().experience();
        float[] doubt = of(EchoFeature.DOUBT);
        doubt[0] = canceller.delay.onset.strength() / 15;
        doubt[1] = canceller.delay.onset.confirmations();
        doubt[2] = 4 * first.after / (first.before + first.after) - 1;
    }
}
