package bnmf.enhancer.bench.synth;

import static bnmf.enhancer.bench.synth.Waves.add;
import static bnmf.enhancer.bench.synth.Waves.multiply;
import static bnmf.enhancer.bench.synth.Waves.normalise;

import java.util.List;

/** Made noises that go on without a break. Each call gives another of its family. */
public final class Drones extends Generator {
    public Drones(Dice dice, int rate) {
        super(dice, rate);
    }

    /** Steady noise of any colour, from rumble to hiss. */
    public float[] coloured(int length) {
        float[] noise = dice.white(length);
        float pole = (float) (1 - dice.spread(0.01 * Waves.RATE / rate, 1));
        for (int n = 1; n < length; n++) {
            noise[n] += pole * noise[n - 1];
        }
        if (dice.chance(0.3)) {
            add(
                    normalise(noise),
                    normalise(Biquad.lowPass(dice.spread(30, 400), 1).apply(dice.white(length), rate)),
                    0,
                    dice.gain(-5, 20));
        }
        return new Effects(dice, rate).equalise(noise, 12);
    }

    /** Layers that swell and fade on their own, like traffic, wind or waves. */
    public float[] surging(int length) {
        float[] noise = new float[length];
        for (int layer = 1 + dice.below(3); layer > 0; layer--) {
            float[] band = Biquad.bandPass(dice.spread(60, top(6000)), dice.spread(0.3, 4))
                    .apply(dice.white(length), rate);
            add(
                    noise,
                    multiply(normalise(band), wander(length, dice.spread(0.04, 2.5), dice.between(6, 35))),
                    0,
                    dice.gain(-10, 0));
        }
        return noise;
    }

    /** A motor, a fan or mains hum: harmonics of a slowly moving pitch, with noise that may throb in step. */
    public float[] motor(int length) {
        double hertz = dice.chance(0.3) ? 50 + 10 * dice.below(2) : dice.spread(12, 500);
        float[] pitch = wander(length, dice.spread(1, 6), dice.chance(0.5) ? 0.01 : dice.spread(0.05, 3));
        float[] hum =
                Wavetable.sloping(dice, rate, hertz, dice.between(0, 1.3), 20).play(hertz, pitch);
        float[] air = normalise(coloured(length));
        if (dice.chance(0.5)) {
            double throb = dice.spread(2, 60);
            float[] beat = normalise(Wavetable.sloping(dice, rate, 1500, 1, 20).play(throb, pitch));
            float depth = (float) dice.between(0.1, 0.6);
            for (int n = 0; n < length; n++) {
                air[n] *= Math.max(0, 1 + depth * beat[n]);
            }
        }
        return add(normalise(hum), air, 0, dice.gain(-25, 10));
    }

    /** Rustling, crackling or frying: noise in grains of very uneven size. */
    public float[] crackle(int length) {
        float[] noise = multiply(dice.white(length), wander(length, dice.spread(0.001, 0.03), dice.between(20, 70)));
        multiply(noise, wander(length, dice.spread(0.08, 1), dice.between(0, 40)));
        return new Effects(dice, rate)
                .equalise(
                        Biquad.bandPass(dice.spread(400, top(6000)), dice.spread(0.2, 1))
                                .apply(noise, rate),
                        10);
    }

    /** A crowd: this many talkers in a room, at various distances. */
    public float[] babble(int length, List<float[]> speech, int talkers) {
        float[] crowd = new float[length];
        for (int talker = 0; talker < talkers; talker++) {
            float[] voice = dice.pick(speech);
            add(
                    crowd,
                    normalise(Waves.replay(voice, dice.below(voice.length), dice.between(0.85, 1.15), length)),
                    0,
                    dice.gain(-8, 0));
        }
        return new Effects(dice, rate).reverberate(crowd, dice.between(0.3, 1.2), dice.between(-12, 0));
    }
}
