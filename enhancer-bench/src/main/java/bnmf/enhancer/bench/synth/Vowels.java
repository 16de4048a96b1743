package bnmf.enhancer.bench.synth;

import java.util.function.IntToDoubleFunction;

/** Held and sung notes, of unit power. Read speech has none, and a network that never heard one takes it for a motor. */
public final class Vowels extends Generator {
    /** No voice stays dead steady for longer, so a tone that does is a machine's. */
    private static final double LONGEST_STEADY_SECONDS = 2.2;

    /** Above this a voice has so few harmonics that only its wavering tells it from a beep. */
    private static final double HIGHEST_STEADY_HERTZ = 680;

    private final Range range;

    /** How far the notes go toward what a machine's are like. */
    public enum Range {
        USUAL(0.2, 85, 0.003),
        /** A gate or a cut can start a note more abruptly than a throat does. */
        WIDE(0.5, 70, 0.0001);

        private final double steadyShare;
        private final double lowestHertz;
        private final double shortestRiseSeconds;

        Range(double steadyShare, double lowestHertz, double shortestRiseSeconds) {
            this.steadyShare = steadyShare;
            this.lowestHertz = lowestHertz;
            this.shortestRiseSeconds = shortestRiseSeconds;
        }
    }

    public Vowels(Dice dice, int rate, Range range) {
        super(dice, rate);
        this.range = range;
    }

    /** Returns a made vowel: glottal pulses through four formants, which are in series or side by side. */
    public float[] held() {
        double hertz = pitch();
        double first = dice.between(270, 900);
        double[] formants = {first, dice.between(first + 250, 2400), dice.between(2300, 3100), dice.between(3300, 4200)
        };
        double width = dice.between(60, 160);
        boolean inSeries = dice.chance(0.65);
        double rollOff = dice.between(0, 1.6);
        int count = 3 + dice.below(2);
        return sing(hertz, harmonic -> {
            double size = inSeries ? 1 : 0;
            for (int f = 0; f < count; f++) {
                double ratio = harmonic * hertz / formants[f];
                double damping = ratio * width * (1 + 0.2 * f) / formants[f];
                double resonance = 1 / Math.hypot(1 - ratio * ratio, damping);
                size = inSeries ? size * resonance : size + resonance * damping;
            }
            return size / Math.pow(harmonic, rollOff);
        });
    }

    /**
     * Returns the loudest vowel of a spoken phrase, pitched to a note. As in PSOLA, one pulse of the voice is repeated at
     * the new pitch, so the formants stay the speaker's.
     */
    public float[] sungFrom(float[] phrase) {
        int half = samples(0.004);
        int peak = half;
        for (int n = half; n < phrase.length - half; n++) {
            peak = Math.abs(phrase[n]) > Math.abs(phrase[peak]) ? n : peak;
        }
        int centre = peak;
        double hertz = pitch();
        return sing(hertz, harmonic -> {
            double real = 0;
            double imaginary = 0;
            for (int n = -half; n < half; n++) {
                double sample = phrase[centre + n] * (1 + Math.cos(Math.PI * n / half));
                real += sample * Math.cos(2 * Math.PI * harmonic * hertz * n / rate);
                imaginary += sample * Math.sin(2 * Math.PI * harmonic * hertz * n / rate);
            }
            return Math.hypot(real, imaginary);
        });
    }

    private double pitch() {
        return dice.chance(0.45) ? dice.spread(range.lowestHertz, 280) : dice.spread(250, 1050);
    }

    /** The voice is anything from dead steady to trembling. */
    private float[] sing(double hertz, IntToDoubleFunction amplitudes) {
        boolean steady = dice.chance(range.steadyShare) && hertz < HIGHEST_STEADY_HERTZ;
        int length = samples(dice.between(0.7, steady ? LONGEST_STEADY_SECONDS : 3.5));
        float[] pitch = wander(length, dice.spread(0.03, 0.6), steady ? 0 : dice.spread(0.03, 0.6));
        double vibrato = !steady && dice.chance(0.7) ? dice.spread(0.003, 0.03) : 0;
        double angle = 2 * Math.PI * dice.between(4, 7) / rate;
        for (int n = 0; n < length && vibrato > 0; n++) {
            pitch[n] *= (float) (1 + vibrato * Math.sin(angle * n));
        }
        double phaseSpread = dice.between(0, 2 * Math.PI);
        float[] voice =
                new Wavetable(rate, hertz, amplitudes, harmonic -> dice.between(0, phaseSpread)).play(hertz, pitch);
        Waves.multiply(voice, wander(length, 0.5, steady ? 0 : dice.between(0, 4)));
        return Waves.normalise(swell(voice, dice.spread(range.shortestRiseSeconds, 0.1)));
    }
}
