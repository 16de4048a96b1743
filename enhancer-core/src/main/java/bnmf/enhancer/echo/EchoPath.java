package bnmf.enhancer.echo;

import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.RealFft;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The way from the loudspeaker to one microphone, as a partitioned-block frequency-domain Kalman filter (Enzner and Vary,
 * 2006; Kuech, Mabande and Enzner, 2014). Each coefficient has an uncertainty, and a step is as large as that explains of the
 * error. So a near talker, whom nothing explains, slows the learning down by itself, with no detector of double talk.
 */
final class EchoPath {
    /** 256 ms, of which the first block or two lie before the direct sound. */
    static final int PARTITIONS = 16;

    /** Above 8 kHz a room dies away so fast that only these partitions have the band. */
    private static final int WIDE_PARTITIONS = 4;

    /** The share of a coefficient's power by which the path is taken to wander in a block. */
    private static final float WANDER = 0.0005f;

    /** An error that resembles the estimate says that the path has changed. Then it wanders this much more. */
    private static final float CHANGE = 0.1f;

    /** Such a likeness, as a squared correlation, also comes by chance. */
    private static final float CHANCE_LIKENESS = 0.03f;

    private static final float LIKENESS_KEPT = 0.85f;

    /** What is no echo is taken to have this share of the error's recent power. */
    private static final float NOISE_WEIGHT = 0.7f;

    private static final float NOISE_KEPT = 0.6f;

    /** Blocks overlap, and speech is alike from one to the next, so each removes only this much of what it could. */
    private static final float LEARNED = 0.3f;

    /** A first guess at how much weaker each partition is than the one before. */
    private static final float DECAY = 0.6f;

    /** Distortion has about the spectrum of the sound, and this share of white noise. */
    private static final float WHITE = 0.05f;

    private static final float LEAST_POWER = 1e-12f;

    /** For each bin, the power of the error that the coefficients' uncertainty explains. */
    final float[] uncertainEcho;

    private final RealFft fft;
    private final ClockDrift drift;
    private final int block;
    private final Complex[] weights = new Complex[PARTITIONS];
    private final float[][] uncertainty = new float[PARTITIONS][];
    private final float[] priors = new float[PARTITIONS];
    private final float[] noise;
    private final float[] inverse;
    private final float[] farPower;
    private final float[] response;
    private final Complex step;
    private final float[] peaks = new float[PARTITIONS];
    private final int[] peakTaps = new int[PARTITIONS];
    private float crossPower;
    private float errorPower;
    private float estimatePower;
    private int turn;

    /** Creates a path that works with a transform which others use too. */
    EchoPath(FrameLayout layout, RealFft fft) {
        this.fft = fft;
        block = layout.step();
        int narrow = Math.min(layout.bins(), (int) (8000L * layout.fftSize() / layout.sampleRate()) + 1);
        for (int p = 0; p < PARTITIONS; p++) {
            weights[p] = new Complex(p < WIDE_PARTITIONS ? layout.bins() : narrow);
            uncertainty[p] = new float[weights[p].real().length];
        }
        drift = new ClockDrift(layout);
        uncertainEcho = new float[layout.bins()];
        noise = new float[layout.bins()];
        inverse = new float[layout.bins()];
        farPower = new float[layout.bins()];
        step = new Complex(layout.bins());
        response = new float[layout.fftSize()];
    }

    /** Forgets the path, and expects one of about this gain in power. */
    void start(float gain) {
        for (int p = 0; p < PARTITIONS; p++) {
            priors[p] = p == 0 ? gain / 2 : p == 1 ? gain : DECAY * priors[p - 1];
            weights[p].clear();
            Arrays.fill(uncertainty[p], priors[p]);
        }
        Arrays.fill(noise, 0f);
        Arrays.fill(uncertainEcho, 0f);
        Arrays.fill(peaks, 0f);
        crossPower = 0;
        errorPower = 0;
        estimatePower = 0;
        turn = 0;
        drift.reset();
    }

    /** Keeps the path as it is, for a first partition that lies one block later in the far end's history, or one earlier. */
    void shift(int direction) {
        for (int n = 0; n < PARTITIONS; n++) {
            int to = direction > 0 ? n : PARTITIONS - 1 - n;
            int from = to + direction;
            weights[to].clear();
            Arrays.fill(uncertainty[to], priors[to] / 10);
            if (from >= 0 && from < PARTITIONS) {
                int bins = Math.min(uncertainty[from].length, uncertainty[to].length);
                System.arraycopy(weights[from].real(), 0, weights[to].real(), 0, bins);
                System.arraycopy(weights[from].imaginary(), 0, weights[to].imaginary(), 0, bins);
                System.arraycopy(uncertainty[from], 0, uncertainty[to], 0, bins);
            }
        }
        Arrays.fill(peaks, 0f);
    }

    /** Gives the echo in the newest block, for a first partition at this age of the far end. */
    void predict(FarEndHistory far, int offset, float[] echo) {
        fft.spectrum().clear();
        for (int p = 0; p < PARTITIONS; p++) {
            fft.spectrum().addProduct(weights[p], far.spectrum(offset + p));
        }
        fft.inverse(response.length - block, echo);
        float scale = 2f / response.length;
        for (int n = 0; n < block; n++) {
            echo[n] *= scale;
        }
    }

    /** Learns from a whole block of the microphone, and from what it predicted for that. It can teach a distortion too. */
    void adapt(FarEndHistory far, int offset, float[] microphone, float[] echo, @Nullable Distortion distortion) {
        float wander = WANDER + CHANGE * Math.max(0, likeness(microphone, echo) - CHANCE_LIKENESS);
        Arrays.fill(response, 0f);
        for (int n = 0; n < block; n++) {
            response[response.length - block + n] = microphone[n] - echo[n];
        }
        fft.forward(response);
        Arrays.fill(uncertainEcho, 0f);
        for (int p = 0; p < PARTITIONS; p++) {
            addUncertainEcho(far.spectrum(offset + p), uncertainty[p]);
        }
        weighError(fft.spectrum());
        for (int p = 0; p < PARTITIONS; p++) {
            step.clear();
            step.addConjugateProduct(fft.spectrum(), far.spectrum(offset + p), uncertainty[p].length);
            if (p < WIDE_PARTITIONS) {
                drift.observe(weights[p], step, uncertainty[p]);
            }
            addWeighted(step.real(), uncertainty[p], weights[p].real());
            addWeighted(step.imaginary(), uncertainty[p], weights[p].imaginary());
            if (far.sounds(offset + p)) {
                updateUncertainty(p, far.spectrum(offset + p), wander);
            }
        }
        drift.conclude();
        if (distortion != null) {
            teach(distortion, far, offset, strongestTap() / block);
        }
        constrain(turn % 2 == 0 ? turn / 2 % 3 : 3 + turn / 2 % (PARTITIONS - 3));
        turn = (turn + 1) % (6 * (PARTITIONS - 3));
    }

    /** Moves the path on by a block's drift of the clocks. */
    void followDrift() {
        drift.apply(weights);
    }

    /** Returns the samples from the first partition's start to the strongest tap. */
    int strongestTap() {
        int best = 0;
        for (int p = 1; p < PARTITIONS; p++) {
            best = peaks[p] > peaks[best] ? p : best;
        }
        return best * block + peakTaps[best];
    }

    /** Passes the weighted error back through the partition of the direct sound, to the samples that caused it. */
    private void teach(Distortion distortion, FarEndHistory far, int offset, int partition) {
        int age = offset + partition;
        Arrays.fill(farPower, 0f);
        far.spectrum(age).addPowerTo(farPower);
        Complex own = weights[partition];
        float shaped = 0;
        float white = 0;
        float total = LEAST_POWER;
        for (int k = 0; k < own.real().length; k++) {
            float sureness = (own.real()[k] * own.real()[k] + own.imaginary()[k] * own.imaginary()[k]) * inverse[k];
            shaped += sureness * farPower[k];
            white += sureness;
            total += farPower[k];
        }
        float curvature = (WHITE * white + shaped / total * response.length / 2) / 2;
        step.clear();
        step.addConjugateProduct(fft.spectrum(), own, own.real().length);
        fft.spectrum().copyFrom(step);
        fft.inverse(0, response);
        for (int back = 0; back < 2 && age + back < FarEndHistory.BLOCKS; back++) {
            short[] written = far.written(age + back);
            for (int n = 0, at = response.length - (back + 1) * block; n < block; n++, at++) {
                distortion.observe(written[n] * (1f / Short.MAX_VALUE), response[at], curvature);
            }
        }
        distortion.conclude(age);
    }

    private float likeness(float[] microphone, float[] echo) {
        float cross = 0;
        float error = LEAST_POWER;
        float estimate = LEAST_POWER;
        for (int n = 1; n < block; n++) {
            // Differences whiten speech, so that no single harmonic decides.
            float predicted = echo[n] - echo[n - 1];
            float left = microphone[n] - microphone[n - 1] - predicted;
            cross += predicted * left;
            error += left * left;
            estimate += predicted * predicted;
        }
        crossPower = LIKENESS_KEPT * crossPower + cross + LEAST_POWER;
        errorPower = LIKENESS_KEPT * errorPower + error;
        estimatePower = LIKENESS_KEPT * estimatePower + estimate;
        return crossPower / errorPower * (crossPower / estimatePower);
    }

    private void addUncertainEcho(Complex far, float[] variances) {
        float[] real = far.real();
        float[] imaginary = far.imaginary();
        for (int k = 0; k < variances.length; k++) {
            uncertainEcho[k] += variances[k] * (real[k] * real[k] + imaginary[k] * imaginary[k]);
        }
    }

    /** Divides the error by its expected power. */
    private void weighError(Complex error) {
        Arrays.fill(inverse, LEAST_POWER);
        error.addPowerTo(inverse);
        for (int k = 0; k < noise.length; k++) {
            noise[k] = NOISE_KEPT * noise[k] + (1 - NOISE_KEPT) * inverse[k];
            inverse[k] = 1 / (uncertainEcho[k] + NOISE_WEIGHT * noise[k]);
        }
        error.scale(inverse);
    }

    /** A little of the prior keeps a coefficient that has been zero able to learn, as when a loudspeaker is turned on. */
    private void updateUncertainty(int partition, Complex far, float wander) {
        float[] variances = uncertainty[partition];
        float[] real = weights[partition].real();
        float[] imaginary = weights[partition].imaginary();
        float least = 0.02f * priors[partition];
        Arrays.fill(farPower, 0f);
        far.addPowerTo(farPower);
        for (int k = 0; k < variances.length; k++) {
            variances[k] *= 1 - wander - LEARNED * variances[k] * farPower[k] * inverse[k];
        }
        for (int k = 0; k < variances.length; k++) {
            variances[k] += wander * (real[k] * real[k] + imaginary[k] * imaginary[k] + least);
        }
    }

    /** Cuts a partition's response to a block's length. One partition in each block is enough, and the first need it most. */
    private void constrain(int partition) {
        Complex own = weights[partition];
        fft.spectrum().clear();
        System.arraycopy(own.real(), 0, fft.spectrum().real(), 0, own.real().length);
        System.arraycopy(own.imaginary(), 0, fft.spectrum().imaginary(), 0, own.real().length);
        fft.inverse(0, response);
        Arrays.fill(response, block, response.length, 0f);
        peaks[partition] = 0;
        for (int n = 0; n < block; n++) {
            response[n] *= 2f / response.length;
            if (Math.abs(response[n]) > peaks[partition]) {
                peaks[partition] = Math.abs(response[n]);
                peakTaps[partition] = n;
            }
        }
        fft.forward(response);
        own.copyFrom(fft.spectrum());
    }

    private static void addWeighted(float[] values, float[] factors, float[] sum) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += factors[k] * values[k];
        }
    }
}
