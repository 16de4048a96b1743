package bnmf.enhancer.bench.synth;

import java.util.Arrays;

/** Laughs, made from speech: one vowel, breathy and higher than the talker's own, in a falling run of short calls. */
public final class Laughter extends Generator {
    public Laughter(Dice dice, int rate) {
        super(dice, rate);
    }

    /** Returns a laugh of unit power, in the voice of a phrase. */
    public float[] from(float[] phrase) {
        int half = Math.min(samples(0.07), phrase.length / 2 - 1);
        int peak = half;
        for (int n = half; n < phrase.length - half; n++) {
            peak = Math.abs(phrase[n]) > Math.abs(phrase[peak]) ? n : peak;
        }
        float[] vowel = Waves.normalise(Arrays.copyOfRange(phrase, peak - half, peak + half));
        double period = dice.between(0.12, 0.26);
        int calls = 3 + dice.below(12);
        float[] laugh = new float[samples((calls + 1) * period)];
        double speed = dice.spread(1.05, 1.9);
        double breathiness = dice.gain(-24, -2);
        Biquad mouth = Biquad.bandPass(dice.spread(800, 1800), dice.spread(0.6, 2));
        double level = 1;
        for (int call = 0; call < calls; call++) {
            int at = samples((call + dice.between(0, 0.15)) * period);
            float[] breath = swell(filter(mouth, dice.white(samples(0.9 * period))), 0.3 * period);
            Waves.add(laugh, Waves.normalise(breath), at, level * breathiness);
            float[] voice = Waves.replay(vowel, 0, speed, (int) (vowel.length / speed * dice.between(0.6, 1)));
            Waves.add(laugh, swell(voice, 0.02), at + samples(0.2 * period), level);
            speed *= dice.between(0.95, 1.02);
            level *= dice.gain(-2.5, 1);
        }
        return Waves.normalise(laugh);
    }
}
