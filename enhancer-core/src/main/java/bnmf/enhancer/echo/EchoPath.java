package bnmf.enhancer.echo;

import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.RealFft;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The way from one loudspeaker or two to one microphone, as a partitioned-block frequency-domain Kalman filter (Enzner and Vary,
 * 2006; Kuech, Mabande and Enzner, 2014). Each coefficient has an uncertainty, and a step is as large as that explains of the
 * error. So a near talker, whom nothing explains, slows the learning down by itself, with no detector of double talk.
 */
final class EchoPath {
    /** 256 ms, of which the first block or two lie before the direct sound. */
    static final int PARTITIONS = 16;

    /** Above 8 kHz a room dies away so fast that only these partitions have the band. */
    static final int WIDE_PARTITIONS = 4;

    /** The share of a coefficient's power by which the path is taken to wander in a block. */
    private static final float WANDER = 0.0005f;

    /** While it is surely changing, it wanders this much more. */
    private static final float CHANGE = 0.1f;

    /** What is no echo is taken to have this share of the error's recent power. */
    private static final float NOISE_WEIGHT = 0.7f;

    private static final float NOISE_KEPT = 0.6f;

    /** Blocks overlap, and speech is alike from one to the next, so each removes only this much of what it could. */
    private static final float LEARNED = 0.3f;

    /** A first guess at how much weaker each partition is than the one before. */
    private static final float DECAY = 0.6f;

    /** The error is a block cut out with no window, so each bin leaks this share of its power into either neighbour. */
    private static final float LEAK = 0.2f;

    /**
     * Teaching the distortion and cutting a partition each cost about as much as the rest of a block's learning. After the
     * first five seconds there is little left for them to do, so each is then done only once in so many blocks.
     */
    private static final int CHORE_BLOCKS = 8;

    private static final int YOUNG_BLOCKS = 300;

    /** A little of the prior keeps a coefficient that has been zero able to learn, as when a loudspeaker is turned on. */
    private static final float LEAST_OF_PRIOR = 0.02f;

    static final float LEAST_POWER = 1e-12f;

    /** For each bin, the power of the error that the coefficients' uncertainty explains. */
    final float[] uncertainEcho;

    private final FrameLayout layout;
    private final RealFft fft;
    private final ClockDrift drift;
    private final PathChange change = new PathChange();
    private final int block;
    private final int telephoneBins;
    private final Complex[] weights = new Complex[2 * PARTITIONS];
    private final float[][] uncertainty = new float[2 * PARTITIONS][];
    private final float[] priors = new float[PARTITIONS];
    private final float[] noise;
    private final float[] inverse;
    private final float[] farPower;
    private final float[] response;

    /** A partition's step while that is made, and scratch space otherwise. */
    private final Complex step;

    /** The partitions that are in use: those of one side, and then any of the other. */
    private int count = PARTITIONS;

    private long blocks;
    private int turn;

    /** Creates a path that works with a transform which others use too. */
    EchoPath(FrameLayout layout, RealFft fft) {
        this.fft = fft;
        block = layout.step();
        telephoneBins = (int) (3400L * layout.fftSize() / layout.sampleRate());
        this.layout = layout;
        allocate(0);
        drift = new ClockDrift(layout);
        uncertainEcho = new float[layout.bins()];
        noise = new float[layout.bins()];
        inverse = new float[layout.bins()];
        farPower = new float[layout.bins()];
        step = new Complex(layout.bins());
        response = new float[layout.fftSize()];
    }

    /** Returns how many bins a partition has. */
    static int binsOf(int partition, FrameLayout layout) {
        int narrow = (int) (8000L * layout.fftSize() / layout.sampleRate()) + 1;
        return partition < WIDE_PARTITIONS ? layout.bins() : Math.min(layout.bins(), narrow);
    }

    /** Makes room for a side. */
    void allocate(int side) {
        for (int p = 0; p < PARTITIONS; p++) {
            weights[side * PARTITIONS + p] = new Complex(binsOf(p, layout));
            uncertainty[side * PARTITIONS + p] = new float[binsOf(p, layout)];
        }
    }

    /** Gives each of two sides half of the path, and takes either for the one that may have all of it. */
    void split() {
        count = 2 * PARTITIONS;
        for (int p = 0; p < PARTITIONS; p++) {
            weights[p].scale(0.5f);
            weights[p].addPowerTo(uncertainty[p]);
            weights[PARTITIONS + p].copyFrom(weights[p]);
            System.arraycopy(uncertainty[p], 0, uncertainty[PARTITIONS + p], 0, uncertainty[p].length);
        }
    }

    /** Forgets the path, and expects one of about this gain in power from so many sides. */
    void start(float gain, int sides) {
        count = sides * PARTITIONS;
        for (int p = 0; p < PARTITIONS; p++) {
            priors[p] = p == 0 ? gain / 2 / sides : p == 1 ? gain / sides : DECAY * priors[p - 1];
        }
        for (int p = 0; p < count; p++) {
            weights[p].clear();
            Arrays.fill(uncertainty[p], priors[p % PARTITIONS]);
        }
        Arrays.fill(noise, 0f);
        Arrays.fill(uncertainEcho, 0f);
        change.reset();
        blocks = 0;
        turn = 0;
        drift.reset();
    }

    /** Keeps the path as it is, for a first partition that lies one block later in the far end's history, or one earlier. */
    void shift(int direction) {
        for (int n = 0; n < count; n++) {
            int to = direction > 0 ? n : count - 1 - n;
            int from = to + direction;
            weights[to].clear();
            Arrays.fill(uncertainty[to], priors[to % PARTITIONS] / 10);
            if (from >= 0 && from / PARTITIONS == to / PARTITIONS) {
                int bins = Math.min(uncertainty[from].length, uncertainty[to].length);
                System.arraycopy(weights[from].real(), 0, weights[to].real(), 0, bins);
                System.arraycopy(weights[from].imaginary(), 0, weights[to].imaginary(), 0, bins);
                System.arraycopy(uncertainty[from], 0, uncertainty[to], 0, bins);
            }
        }
    }

    /** Gives the echo in the newest block. */
    void predict(FarEndSpectra far, float[] echo) {
        fft.spectrum().clear();
        for (int p = 0; p < count; p++) {
            fft.spectrum().addProduct(weights[p], far.spectrum(p));
        }
        fft.inverse(response.length - block, echo);
        float scale = 2f / response.length;
        for (int n = 0; n < block; n++) {
            echo[n] *= scale;
        }
    }

    /** Learns from a whole block of the microphone, and from what it predicted for that. It can teach a distortion too. */
    void adapt(FarEndSpectra far, float[] microphone, float[] echo, @Nullable Distortion distortion) {
        float wander = WANDER + CHANGE * change.weigh(microphone, echo);
        Arrays.fill(response, 0f);
        for (int n = 0; n < block; n++) {
            response[response.length - block + n] = microphone[n] - echo[n];
        }
        fft.forward(response);
        Arrays.fill(uncertainEcho, 0f);
        for (int p = 0; p < count; p++) {
            addUncertainEcho(far.spectrum(p), uncertainty[p]);
        }
        weighError(fft.spectrum());
        for (int p = 0; p < count; p++) {
            step.setConjugateProduct(fft.spectrum(), far.spectrum(p));
            if (p % PARTITIONS < WIDE_PARTITIONS) {
                drift.observe(weights[p], step, uncertainty[p]);
            }
            addWeighted(step.real(), uncertainty[p], weights[p].real());
            addWeighted(step.imaginary(), uncertainty[p], weights[p].imaginary());
            if (far.sounds(p)) {
                updateUncertainty(p, far.spectrum(p), wander);
            }
        }
        drift.conclude();
        boolean young = ++blocks < YOUNG_BLOCKS;
        if (distortion != null && (young || blocks % CHORE_BLOCKS == 0)) {
            teach(distortion, far, strongestPartition());
        }
        if (young || blocks % CHORE_BLOCKS == CHORE_BLOCKS / 2) {
            for (int first = 0; first < count; first += PARTITIONS) {
                constrain(first + (turn % 2 == 0 ? turn / 2 % 3 : 3 + turn / 2 % (PARTITIONS - 3)));
            }
            turn = (turn + 1) % (6 * (PARTITIONS - 3));
        }
    }

    /** Moves the path on by a block's drift of the clocks. */
    void followDrift() {
        drift.apply(weights, count, step);
    }

    long age() {
        return blocks;
    }

    /** The direct sound lies in the first partition or the second, of either side. */
    private int strongestPartition() {
        int best = 0;
        float most = 0;
        for (int p = 0; p < count; p += p % 2 == 0 ? 1 : PARTITIONS - 1) {
            Complex own = weights[p];
            float power = 0;
            for (int k = Phases.FIRST_BIN; k < telephoneBins; k++) {
                power += own.real()[k] * own.real()[k] + own.imaginary()[k] * own.imaginary()[k];
            }
            best = power > most ? p : best;
            most = Math.max(most, power);
        }
        return best;
    }

    /** Passes the weighted error back through the partition of the direct sound, to the samples that caused it. */
    private void teach(Distortion distortion, FarEndSpectra far, int partition) {
        takePower(far.spectrum(partition));
        Complex own = weights[partition];
        float curvature = Distortion.curvature(own, inverse, farPower, response.length);
        step.clear();
        step.setConjugateProduct(fft.spectrum(), own);
        fft.spectrum().copyFrom(step);
        fft.inverse(0, response);
        float[] written = step.real();
        for (int back = 0; back < 2; back++) {
            far.copyWritten(partition, back, written);
            for (int n = 0, at = response.length - (back + 1) * block; n < block; n++, at++) {
                distortion.observe(written[n], response[at], curvature);
            }
        }
        distortion.conclude();
    }

    private void takePower(Complex far) {
        float[] real = far.real();
        float[] imaginary = far.imaginary();
        for (int k = 0; k < real.length; k++) {
            farPower[k] = real[k] * real[k] + imaginary[k] * imaginary[k];
        }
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
        }
        float noiseWeight = NOISE_WEIGHT * caution();
        for (int k = 0, last = noise.length - 1; k <= last; k++) {
            float beside = uncertainEcho[Math.max(0, k - 1)] + uncertainEcho[Math.min(last, k + 1)];
            inverse[k] = 1 / ((1 - 2 * LEAK) * uncertainEcho[k] + LEAK * beside + noiseWeight * noise[k]);
        }
        error.scale(inverse);
    }

    /** Two sides have twice the coefficients to fit to noise and to the room's late tail, so they take smaller steps. */
    private int caution() {
        return count / PARTITIONS;
    }

    private void updateUncertainty(int partition, Complex far, float wander) {
        takePower(far);
        float[] variances = uncertainty[partition];
        float[] real = weights[partition].real();
        float[] imaginary = weights[partition].imaginary();
        float learned = LEARNED * caution();
        float least = LEAST_OF_PRIOR * priors[partition % PARTITIONS];
        for (int k = 0; k < variances.length; k++) {
            variances[k] *= 1 - wander - learned * variances[k] * farPower[k] * inverse[k];
        }
        for (int k = 0; k < variances.length; k++) {
            variances[k] += wander * (real[k] * real[k] + imaginary[k] * imaginary[k] + least);
        }
    }

    /** Cuts a partition's response to a block's length. One partition at a time is enough, and the first need it most. */
    private void constrain(int partition) {
        Complex own = weights[partition];
        fft.spectrum().clear();
        System.arraycopy(own.real(), 0, fft.spectrum().real(), 0, own.real().length);
        System.arraycopy(own.imaginary(), 0, fft.spectrum().imaginary(), 0, own.real().length);
        fft.inverse(0, response);
        Arrays.fill(response, block, response.length, 0f);
        for (int n = 0; n < block; n++) {
            response[n] *= 2f / response.length;
        }
        fft.forward(response);
        own.copyFrom(fft.spectrum());
    }

    private static void addWeighted(float[] values, float[] factors, float[] sum) {
        for (int k = 0; k < factors.length; k++) {
            sum[k] += factors[k] * values[k];
        }
    }
}
