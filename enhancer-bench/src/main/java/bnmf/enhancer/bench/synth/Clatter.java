package bnmf.enhancer.bench.synth;

import java.util.ArrayList;
import java.util.List;

/** Made noises that are busy without a break: typing, washing up, wrappers, and a baby. Each call gives another. */
public final class Clatter extends Generator {
    public Clatter(Dice dice, int rate) {
        super(dice, rate);
    }

    /** Strikes so close that they run into each other, in flurries. */
    public float[] rattle(int length) {
        List<float[]> strikes = new ArrayList<>();
        double seconds = dice.spread(0.0007, 0.02);
        double hertz = dice.spread(500, top(6000));
        for (int kind = 0; kind < 6; kind++) {
            float[] strike = decay(dice.white(samples(0.01 + 10 * seconds)), seconds * dice.spread(0.5, 2));
            filter(Biquad.bandPass(Math.min(top(7000), hertz * dice.spread(0.6, 1.6)), dice.spread(0.15, 1)), strike);
            for (int mode = dice.below(4); mode > 0; mode--) {
                filter(Biquad.peak(dice.spread(150, top(7000)), dice.spread(2, 30), dice.between(6, 20)), strike);
            }
            strikes.add(Waves.normalise(strike));
        }
        float[] noise = new Bursts(dice, rate).scatter(length, dice.spread(0.015, 0.2), strikes);
        return Waves.multiply(noise, wander(length, dice.spread(0.2, 2), dice.between(0, 25)));
    }

    /** Paper, foil or fire: a hail of tiny cracks, a few of which are far louder than the rest. */
    public float[] crinkle(int length) {
        float[] noise = new float[length];
        double gap = dice.spread(0.0005, 0.02);
        double unevenness = dice.between(0.6, 1.6);
        float[] crack = decay(dice.white(samples(0.004)), dice.spread(0.0001, 0.001));
        for (int at = 0; at < length; at += samples(-gap * Math.log(dice.between(1e-6, 1)))) {
            Waves.add(noise, crack, at, Math.exp(unevenness * dice.gaussian()) * (dice.chance(0.5) ? 1 : -1));
        }
        filter(Biquad.highPass(dice.spread(100, 2500), 0.5), noise);
        return Waves.multiply(noise, wander(length, dice.spread(0.05, 0.8), dice.between(5, 35)));
    }

    /** A baby's or a cat's cries: long, high, rough calls, which rise and fall. */
    public float[] wails(int length) {
        double hertz = dice.spread(380, 650);
        double seconds = dice.spread(0.4, 1.6);
        Biquad mouth = Biquad.peak(dice.between(1000, 1800), 1.5, dice.between(8, 20));
        Biquad throat = Biquad.peak(dice.between(2700, 4200), 2, dice.between(10, 25));
        List<float[]> cries = new ArrayList<>();
        for (int kind = 0; kind < 4; kind++) {
            float[] pitch =
                    wander(samples(seconds * dice.spread(0.5, 1.5)), dice.spread(0.02, 0.2), dice.spread(0.2, 1.5));
            double arch = dice.between(0.15, 0.4);
            for (int n = 0; n < pitch.length; n++) {
                pitch[n] *= (float) (1 - arch + arch * Math.sqrt(Math.sin(Math.PI * n / pitch.length)));
            }
            float[] cry = Waves.normalise(Wavetable.sloping(dice, rate, hertz, dice.between(0.5, 1.3), 10)
                    .play(hertz, pitch));
            Waves.multiply(cry, wander(cry.length, dice.spread(0.004, 0.1), dice.between(0, 12)));
            Waves.add(cry, dice.white(cry.length), 0, dice.gain(-40, -15));
            cries.add(Waves.normalise(swell(filter(throat, filter(mouth, cry)), dice.spread(0.02, 0.15))));
        }
        return new Bursts(dice, rate).scatter(length, seconds * dice.between(1.3, 3), cries);
    }
}
