package bnmf.enhancer.bench.synth;

import static bnmf.enhancer.bench.synth.Waves.add;
import static bnmf.enhancer.bench.synth.Waves.multiply;
import static bnmf.enhancer.bench.synth.Waves.normalise;

import java.util.List;

/** Made noises that have a pitch, and are no voice. Each call gives another of its family. */
public final class Tones extends Generator {
    private static final List<Integer> SCALE = List.of(0, 2, 4, 5, 7, 9, 11);

    public Tones(Dice dice, int rate) {
        super(dice, rate);
    }

    /** Mains buzz from a dimmer, a lamp or a ground loop: hundreds of dead steady harmonics, which may start late. */
    public float[] buzz(int length) {
        double hertz = dice.pick(List.of(50, 60, 100, 120, 100, 120)) * dice.between(0.995, 1.005);
        double rollOff = dice.between(0, 1.6);
        double scatterDb = dice.chance(0.4) ? 0 : dice.between(2, 20);
        double even = dice.chance(0.25) ? dice.gain(-30, -5) : 1;
        double end = dice.spread(1500, top(9000));
        double phaseSpread = dice.chance(0.5) ? 0 : 2 * Math.PI;
        Wavetable wave = new Wavetable(
                rate,
                hertz,
                h -> h * hertz > end ? 0 : dice.gain(-scatterDb, 0) * (h % 2 == 0 ? even : 1) / Math.pow(h, rollOff),
                h -> Math.PI / 2 + dice.between(0, phaseSpread));
        return add(new float[length], wave.play(hertz, length), dice.chance(0.3) ? dice.below(length / 2) : 0, 1);
    }

    /** The whine of a coil, a monitor or a charger: a few pure, high tones. */
    public float[] whine(int length) {
        float[] noise = new float[length];
        for (int tone = dice.chance(0.6) ? 1 : 3; tone > 0; tone--) {
            double hertz = dice.between(1000, top(7700));
            float[] pitch = wander(length, 2, dice.chance(0.7) ? 0 : dice.spread(0.005, 0.2));
            add(noise, Wavetable.sloping(dice, rate, hertz, 4, 0).play(hertz, pitch), 0, dice.gain(-15, 0));
        }
        return noise;
    }

    /** A siren that wails, yelps or alternates. */
    public float[] siren(int length) {
        double hertz = dice.spread(450, 2000);
        double period = samples(dice.spread(0.12, 5));
        double depth = dice.between(0.15, 0.9);
        int kind = dice.below(3);
        float[] pitch = new float[length];
        for (int n = 0; n < length; n++) {
            double turn = n / period - Math.floor(n / period);
            pitch[n] =
                    (float) (1 + depth * (kind == 0 ? turn : kind == 1 ? 4 * turn * (1 - turn) : Math.rint(turn) / 2));
        }
        Wavetable wave = Wavetable.sloping(dice, rate, hertz * (1 + depth), dice.between(0.7, 3), 15);
        return multiply(wave.play(hertz, pitch), wander(length, 2, dice.between(0, 15)));
    }

    /** An alarm, a timer or a cricket: one high tone, switched on and off in groups. */
    public float[] beeps(int length) {
        double hertz = dice.spread(700, top(6500));
        double seconds = dice.spread(0.012, 0.7);
        float[] beep = Wavetable.sloping(dice, rate, hertz, dice.between(0.7, 4), 20)
                .play(hertz, wander(samples(seconds), 0.02, dice.chance(0.7) ? 0 : 0.5));
        swell(beep, seconds * dice.spread(0.01, 0.4));
        int spacing = samples(seconds * dice.between(1.1, 2.5));
        int group = 1 + dice.below(6);
        int rest = samples(dice.spread(0.05, 1.2));
        float[] noise = new float[length];
        for (int at = dice.below(rest), count = 1; at < length; at += spacing + (count++ % group == 0 ? rest : 0)) {
            add(noise, beep, at, 1);
        }
        return noise;
    }

    /** What a telephone line or a machine signals with: one or two pure tones in the voice's range, switched on and off. */
    public float[] signal(int length) {
        float[] tone = new float[samples(dice.spread(0.08, 3))];
        double lowest = dice.spread(200, 1200);
        for (int count = 1 + dice.below(2); count > 0; count--) {
            double hertz = lowest * (count == 1 ? 1 : dice.spread(1.03, 2.2));
            add(
                    tone,
                    Wavetable.sloping(dice, rate, hertz, dice.between(4, 14), 6).play(hertz, tone.length),
                    0,
                    1);
        }
        swell(tone, dice.spread(0.0002, 0.02));
        int rest = samples(dice.spread(0.1, 4));
        float[] noise = new float[length];
        for (int at = dice.below(Math.min(length / 2, samples(2))); at < length; at += tone.length + rest) {
            add(noise, tone, at, 1);
        }
        return noise;
    }

    /** A tune on a piano or a guitar, in the voice's range: struck notes whose higher partials die sooner and lie a little sharp. */
    public float[] tune(int length) {
        double key = dice.spread(65, 330);
        double seconds = dice.spread(0.2, 1.5);
        double stiffness = dice.chance(0.4) ? 0 : dice.spread(2e-5, 6e-4);
        double rollOff = dice.between(0.3, 2);
        double damping = dice.between(0, 0.6);
        int partials = 4 + dice.below(16);
        int beat = samples(dice.spread(0.2, 0.9));
        float[] tune = new float[length];
        for (int at = dice.below(Math.min(length / 2, samples(2))); at < length; at += beat * (1 + dice.below(2))) {
            double hertz = key * Math.pow(2, dice.below(2) + dice.pick(SCALE) / 12.0);
            float[] note = new float[samples(Math.min(2, 3 * seconds))];
            for (int partial = 1; partial <= partials && partial * hertz < 6000; partial++) {
                double stretched = partial * hertz * Math.sqrt(1 + stiffness * partial * partial);
                double size = dice.gain(-6, 0) / Math.pow(partial, rollOff);
                addMode(note, stretched, seconds / (1 + damping * (partial - 1)), size);
            }
            add(tune, swell(note, 0.002), at, dice.gain(-8, 0));
        }
        return tune;
    }

    /** A horn or a whistle on a train or a ship: a chord of brassy tones, now and then. */
    public float[] horn(int length) {
        double lowest = dice.spread(130, 650);
        float[] blast = new float[samples(dice.spread(0.3, 3))];
        for (int pipe = 2 + dice.below(3); pipe > 0; pipe--) {
            double hertz = lowest * dice.between(1, 1.7);
            float[] pitch = wander(blast.length, 0.5, dice.spread(0.005, 0.2));
            add(
                    blast,
                    Wavetable.sloping(dice, rate, hertz, dice.between(0.3, 1.5), 10)
                            .play(hertz, pitch),
                    0,
                    1);
        }
        double spacing = dice.between(1.5, 3) * blast.length / rate;
        return new Bursts(dice, rate).scatter(length, spacing, List.of(swell(blast, dice.spread(0.01, 0.2))));
    }

    /** Music: a few instruments, plucked or sustained, that keep to one scale and one beat, with drums or without. */
    public float[] music(int length) {
        double key = dice.spread(45, 90);
        int beat = samples(dice.spread(0.12, 0.5));
        float[] music = new float[length];
        for (int part = 2 + dice.below(3); part > 0; part--) {
            add(music, normalise(part(length, key * (1 << dice.below(4)), beat)), 0, dice.gain(-8, 0));
        }
        if (dice.chance(0.5)) {
            float[] drums = new float[length];
            List<float[]> kit = List.of(drum(70, 0.08), drum(900, 0.06), drum(top(6000), 0.03));
            for (int at = 0; at < length; at += beat) {
                add(drums, dice.pick(kit), at, dice.gain(-8, 0));
            }
            add(music, normalise(drums), 0, dice.gain(-12, 2));
        }
        return music;
    }

    private float[] part(int length, double key, int beat) {
        boolean plucked = dice.chance(0.65);
        int voices = plucked && dice.chance(0.5) ? 1 : 3;
        Wavetable timbre = Wavetable.sloping(dice, rate, 3 * key, dice.between(0.7, 2.5), 15);
        float[] part = new float[length];
        for (int at = 0, size; at < length; at += size) {
            size = beat << dice.below(3);
            for (int voice = 0; voice < voices; voice++) {
                double hertz = key * Math.pow(2, dice.below(2) + dice.pick(SCALE) / 12.0);
                float[] note = timbre.play(hertz, plucked ? 2 * size : size);
                add(part, swell(plucked ? decay(note, 0.6 * size / rate) : note, plucked ? 0.003 : 0.04), at, 1);
            }
        }
        return part;
    }

    private float[] drum(double hertz, double seconds) {
        Biquad colour = Biquad.bandPass(hertz * dice.between(0.7, 1.2), 1);
        return normalise(decay(filter(colour, dice.white(samples(5 * seconds))), seconds));
    }
}
