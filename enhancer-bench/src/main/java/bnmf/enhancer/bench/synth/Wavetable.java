package bnmf.enhancer.bench.synth;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jtransforms.fft.FloatFFT_1D;

/** One period of a wave, with those harmonics of its pitch that fit under the Nyquist frequency. */
final class Wavetable {
    private static final int SIZE = 2048;
    private static final ThreadLocal<FloatFFT_1D> FFT = ThreadLocal.withInitial(() -> new FloatFFT_1D(SIZE));

    private final float[] cycle = new float[SIZE];
    private final int rate;

    /** Takes the amplitude of each harmonic by its number, and its phase likewise. */
    Wavetable(int rate, double hertz, IntToDoubleFunction amplitudes, IntToDoubleFunction phases) {
        this.rate = rate;
        for (int harmonic = 1; harmonic == 1 || (harmonic * hertz < 0.48 * rate && harmonic < SIZE / 8); harmonic++) {
            double size = amplitudes.applyAsDouble(harmonic);
            double phase = phases.applyAsDouble(harmonic);
            cycle[2 * harmonic] = (float) (size * Math.cos(phase));
            cycle[2 * harmonic + 1] = (float) (size * Math.sin(phase));
        }
        FFT.get().realInverse(cycle, false);
    }

    /** Returns a wave whose harmonics fall off at a power of their number, and lie up to so many dB under that slope. */
    static Wavetable sloping(Dice dice, int rate, double hertz, double rollOff, double scatterDb) {
        return new Wavetable(
                rate,
                hertz,
                harmonic -> dice.gain(-scatterDb, 0) / Math.pow(harmonic, rollOff),
                harmonic -> dice.between(0, 2 * Math.PI));
    }

    /** Plays it at a dead steady pitch. */
    float[] play(double hertz, int length) {
        float[] steady = new float[length];
        Arrays.fill(steady, 1f);
        return play(hertz, steady);
    }

    /** Plays it at a frequency times a curve, for as long as that curve is. */
    float[] play(double hertz, float[] pitch) {
        float[] wave = new float[pitch.length];
        double position = 0;
        for (int n = 0; n < wave.length; n++) {
            int at = (int) position;
            wave[n] = cycle[at] + (float) (position - at) * (cycle[(at + 1) % SIZE] - cycle[at]);
            position += hertz * pitch[n] * SIZE / rate;
            position -= position >= SIZE ? SIZE * Math.floor(position / SIZE) : 0;
        }
        return wave;
    }
}
