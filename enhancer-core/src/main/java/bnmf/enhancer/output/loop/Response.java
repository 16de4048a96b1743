package bnmf.enhancer.output.loop;

import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.RealFft;

/**
 * The {@link Repeats} as an impulse response, with its Hilbert transform. A loop shows in it as one sharp arrival with
 * nothing before it. A tone or a voice matches itself at every period, so it has as much before any peak as at it.
 */
final class Response {
    /** A loudspeaker's own response may take this long to rise. */
    private static final double RISE_SECONDS = 0.0025;

    /** Longer than a period of the lowest voice, or of the mains. */
    private static final double BEFORE_SECONDS = 0.022;

    /** Less than so many blocks' worth in each bin tells nothing of a gain. */
    private static final float LEAST_WEIGHT = 0.3f;

    /** The share of a peak's power within which it is flat. */
    private static final float CREST = 0.7f;

    private static final float LEAST_POWER = 1e-6f;

    private final Grid grid;
    private final Repeats repeats;
    private final RealFft fft;
    private final float[] circle;
    private final float[] untaper;
    private final float[] real;
    private final float[] imaginary;
    private final float[] power;
    private final int rise;
    private final int before;
    private int earliest;
    private int length;

    Response(Grid grid, Repeats repeats) {
        this.grid = grid;
        this.repeats = repeats;
        fft = new RealFft(grid.size);
        circle = new float[grid.size];
        untaper = new float[grid.block];
        real = new float[Repeats.LAGS * grid.block];
        imaginary = new float[real.length];
        power = new float[real.length];
        length = Repeats.NEAR_LAGS * grid.block;
        rise = grid.samples(RISE_SECONDS);
        before = grid.samples(BEFORE_SECONDS);
        // Two Hann windows overlap by less, the further an arrival is from a whole block.
        for (int n = 0; n < untaper.length; n++) {
            double off = Math.abs(n - grid.block / 2) / (2.0 * grid.block);
            double turn = 2 * Math.PI * off;
            untaper[n] = (float) (3 / ((1 - off) * (2 + StrictMath.cos(turn)) + 1.5 * StrictMath.sin(turn) / Math.PI));
        }
    }

    /** Says how long the sound takes at least to come round. The response begins early enough to judge such an arrival. */
    void setLeastDelay(double seconds) {
        repeats.setFirstLag((grid.samples(seconds) - before + grid.block / 2) / grid.block);
        earliest = Math.min(indexOf(seconds), Repeats.NEAR_LAGS * grid.block - 1);
    }

    /** Returns the highest gain that the loudest bin has at any near or far delay. It needs no update. */
    float highestGain(boolean far) {
        float most = 0;
        int end = far ? repeats.lags() : Repeats.NEAR_LAGS;
        for (int place = far ? Repeats.NEAR_LAGS : earliest / grid.block; place < end; place++) {
            most = Math.max(most, repeats.loudestGain(place));
        }
        return most;
    }

    /** Returns that bin's gain at an arrival. */
    float loudestGain(int index) {
        return repeats.loudestGain(index / grid.block);
    }

    /** Makes it anew from the repeats, with the far ones or without. */
    void update(boolean far) {
        int lags = far ? repeats.lags() : Repeats.NEAR_LAGS;
        length = lags * grid.block;
        for (int place = 0; place < lags; place++) {
            Complex sum = repeats.sum(place);
            invert(sum.real(), sum.imaginary(), 1, place, real);
            invert(sum.imaginary(), sum.real(), -1, place, imaginary);
        }
        for (int n = 0; n < length; n++) {
            power[n] = real[n] * real[n] + imaginary[n] * imaginary[n];
        }
    }

    /** Returns the index of a delay in seconds, within the response. */
    int indexOf(double seconds) {
        return Math.max(0, Math.min(length - 1, grid.samples(seconds) - origin()));
    }

    /** Says whether an index lies beyond the near lags. */
    boolean isFar(int index) {
        return index >= Repeats.NEAR_LAGS * grid.block;
    }

    double secondsOf(int index) {
        return (index + origin()) / grid.rate;
    }

    /** Returns the index of the first strong arrival that can be a loop. Later ones may be the same sound on its second round. */
    int firstArrival() {
        float enough = power[highest(earliest, length)] / 3;
        int first = earliest;
        while (power[first] < enough) {
            first++;
        }
        return highest(first, Math.min(length, first + rise));
    }

    /**
     * Returns how many times an arrival stands over all that comes just before it. Chance gives about 1.5. One that has too
     * little before it is held against what follows too.
     */
    float contrast(int index) {
        float rival = index > rise ? power[highest(Math.max(0, index - before), index - rise)] : 0;
        if (index < 3 * rise) {
            rival = Math.max(rival, power[highest(index + rise, index + 3 * rise)]);
        }
        return (float) Math.sqrt(power[index] / (rival + LEAST_POWER));
    }

    /** Returns the gain of an arrival, over all frequencies. */
    float gain(int index) {
        float weight = Sums.total(repeats.weight(index / grid.block));
        return (float) Math.sqrt(power[index]) / Math.max(weight, LEAST_WEIGHT * grid.bins);
    }

    /** Returns the highest point within so many seconds of an index. */
    int peakNear(int index, double seconds) {
        int reach = grid.samples(seconds);
        return highest(Math.max(0, index - reach), Math.min(length, index + reach + 1));
    }

    /** Says whether one point is on the crest of another. */
    boolean isLevelWith(int index, int peak) {
        return power[index] >= CREST * power[peak];
    }

    double phase(int index) {
        return Math.atan2(imaginary[index], real[index]);
    }

    /** Returns the phase at the very top of a peak, which lies between two samples. It stays as it is when the peak moves. */
    double phaseAtTop(int peak) {
        if (peak == 0 || peak == length - 1) {
            return phase(peak);
        }
        double early = Math.sqrt(power[peak - 1]);
        double late = Math.sqrt(power[peak + 1]);
        double bend = 2 * Math.sqrt(power[peak]) - early - late;
        double off = Math.min(0.5, Math.abs(late - early) / Math.max(2 * bend, LEAST_POWER));
        double turn = phase(late > early ? peak + 1 : peak - 1) - phase(peak);
        return phase(peak) + off * (turn - 2 * Math.PI * Math.rint(turn / (2 * Math.PI)));
    }

    private int origin() {
        return repeats.firstLag() * grid.block - grid.block / 2;
    }

    private int highest(int from, int to) {
        int best = from;
        for (int n = from + 1; n < to; n++) {
            best = power[n] > power[best] ? n : best;
        }
        return best;
    }

    private void invert(float[] one, float[] other, float sign, int place, float[] out) {
        Complex spectrum = fft.spectrum();
        spectrum.clear();
        System.arraycopy(one, 0, spectrum.real(), grid.firstBin, grid.bins);

        for (int k = 0; k < grid.bins; k++) {
            spectrum.imaginary()[grid.firstBin + k] = sign * other[k];
        }
        fft.inverse(0, circle);
        for (int n = 0; n < grid.block; n++) {
            out[place * grid.block + n] = untaper[n] * circle[(n - grid.block / 2) & (grid.size - 1)];
        }
    }
}
