package bnmf.enhancer.bench.models;

import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.method.Partials;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.model.SourceModel.Kind;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * How the built-in model of alarms is made: a vector for each pitch that a sounder may have, as the engine hears a made one. A smoke
 * alarm has three pulses of 0.5 s, a second apart (ISO 8201), and a carbon monoxide alarm four of 0.1 s, 0.2 s apart.
 */
public final class AlarmRecipe {
    private static final float[] PERIODS = {1, 0.2f};

    /** About a slot of the map. */
    private static final double PITCH_STEP = 1.014;

    private static final float SURE_SHAPE = 100;
    private static final float SMALLEST = 1e-6f;

    private AlarmRecipe() {}

    /** The seed decides the phases, and the hiss that the tones are heard in. */
    public static SourceModel make(long seed) {
        Dice dice = new Dice(seed);
        // A piezo disc rings near 3 kHz. The sounder for bedrooms has a square wave of 520 Hz, give or take a tenth.
        float[][] vectors = Stream.concat(
                        pitches(2650, 3800).mapToObj(hertz -> mapOf(hertz, 2, 0.1, dice)),
                        pitches(468, 576).mapToObj(hertz -> mapOf(hertz, 13, 0, dice)))
                .toArray(float[][]::new);
        float[][] shapes = new float[vectors.length][Spectra.BINS];
        Arrays.stream(shapes).forEach(shape -> Arrays.fill(shape, SURE_SHAPE));
        float[] activations = new float[vectors.length];
        Arrays.fill(activations, 1);
        return new SourceModel(Kind.SOUND, "alarms", Spectra.SAMPLE_RATE, vectors, shapes, activations, 1, PERIODS);
    }

    private static DoubleStream pitches(double from, double to) {
        return DoubleStream.iterate(from, hertz -> hertz < to, hertz -> hertz * PITCH_STEP);
    }

    /** Returns the map of a tone whose odd harmonics fall as a square wave's do, scaled to a sum of one. */
    private static float[] mapOf(double hertz, int harmonics, double evenSize, Dice dice) {
        float[] sound = Waves.scale(dice.white(2 * Spectra.FRAME_SIZE), 1e-4);
        for (int harmonic = 1; harmonic <= harmonics; harmonic++) {
            double size = harmonic % 2 == 0 ? evenSize : 1.0 / harmonic;
            double phase = dice.between(0, 2 * Math.PI);
            for (int n = 0; n < sound.length; n++) {
                sound[n] += (float)
                        (size * StrictMath.sin(2 * Math.PI * harmonic * hertz * n / Spectra.SAMPLE_RATE + phase));
            }
        }
        Partials partials = new Partials();
        partials.find(Spectra.magnitudesOf(sound)[0], Spectra.create());
        float[] map = Spectra.create();
        partials.draw((bin, still) -> true, map);
        float total = Sums.total(map);
        for (int slot = 0; slot < map.length; slot++) {
            map[slot] = map[slot] / total + SMALLEST;
        }
        return Arrays.copyOf(map, Spectra.BINS);
    }
}
