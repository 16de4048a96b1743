package bnmf.enhancer.bench.naming;

import static bnmf.enhancer.bench.synth.Waves.RATE;
import static bnmf.enhancer.bench.synth.Waves.add;
import static bnmf.enhancer.bench.synth.Waves.multiply;
import static bnmf.enhancer.bench.synth.Waves.normalise;

import bnmf.enhancer.bench.synth.Biquad;
import bnmf.enhancer.bench.synth.Bursts;
import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Drones;
import bnmf.enhancer.bench.synth.Generator;
import bnmf.enhancer.bench.synth.Tones;
import bnmf.enhancer.naming.NoiseType;
import java.util.List;

/** Noises of each type, made from what causes them. They fill in where there are few recordings. */
final class MadeNoise extends Generator {
    private final Drones drones;
    private final Bursts bursts;
    private final Tones tones;
    private final int length;

    MadeNoise(Dice dice, int length) {
        super(dice, RATE);
        drones = new Drones(dice, RATE);
        bursts = new Bursts(dice, RATE);
        tones = new Tones(dice, RATE);
        this.length = length;
    }

    /** Returns a noise of unit power. A crowd is made of the given voices. */
    float[] of(NoiseType type, List<float[]> speech) {
        return normalise(
                switch (type) {
                    case BABBLE -> crowd(speech);
                    case TRAFFIC -> road();
                    case MACHINES -> dice.chance(0.5) ? drones.motor(length) : fan();
                    case WATER -> dice.chance(0.5) ? rain() : surf();
                    case WIND -> wind();
                    case OTHER -> events();
                });
    }

    /** Far voices have lost their treble, and people raise theirs in a crowd, which thins the bass. */
    private float[] crowd(List<float[]> speech) {
        float[] voices = drones.babble(length, speech, (int) dice.spread(4, 30));
        voices = Biquad.highPass(dice.spread(80, 400), 0.6).apply(voices);
        voices = normalise(Biquad.lowPass(dice.spread(1200, 7000), 0.5).apply(voices));
        if (dice.chance(0.4)) {
            add(voices, normalise(bursts.clinks(length)), 0, dice.gain(-25, -8));
        }
        return add(voices, dice.chance(0.5) ? rumble(40, 250) : normalise(drones.coloured(length)), 0, dice.gain(-25, -2));
    }

    /** Tyres roar around 1 kHz and engines rumble under 150 Hz. Both swell as a vehicle passes. */
    private float[] road() {
        float[] noise = add(rumble(50, 200), tyres(), 0, dice.gain(-14, 4));
        add(noise, rumble(200, 700), 0, dice.gain(-14, -2));
        for (int vehicles = dice.below(5); vehicles > 0; vehicles--) {
            float[] vehicle = add(tyres(), rumble(60, 400), 0, dice.gain(-10, 3));
            if (dice.chance(0.4)) {
                float[] engine = Biquad.lowPass(dice.spread(100, 500), 0.7).apply(drones.motor(length));
                add(vehicle, normalise(engine), 0, dice.gain(-12, 0));
            }
            add(noise, multiply(vehicle, passing()), 0, dice.gain(-6, 10));
        }
        return noise;
    }

    private float[] tyres() {
        float[] roar = Biquad.bandPass(dice.between(750, 1150), dice.between(0.7, 1.6)).apply(dice.white(length));
        return normalise(Biquad.lowPass(dice.spread(1500, 7000), 0.5).apply(roar));
    }

    /** The pressure of a source that goes by in a straight line falls with its distance. */
    private float[] passing() {
        double nearestAt = dice.between(0, length);
        double width = dice.spread(0.5, 3) * RATE;
        float[] curve = new float[length];
        for (int n = 0; n < length; n++) {
            double along = (n - nearestAt) / width;
            curve[n] = (float) (1 / Math.sqrt(1 + along * along));
        }
        return curve;
    }

    /** Steady air through a housing that rings, over the hum of a motor. */
    private float[] fan() {
        float[] air = add(normalise(drones.coloured(length)), rumble(80, 1500), 0, dice.gain(-5, 20));
        for (int resonances = 3 + dice.below(8); resonances > 0; resonances--) {
            air = Biquad.peak(dice.spread(80, 5000), dice.spread(2, 15), dice.between(-6, 10)).apply(air);
        }
        float[] hum = Biquad.lowPass(dice.spread(150, 3000), 0.7).apply(drones.motor(length));
        return add(normalise(air), normalise(hum), 0, dice.gain(-20, -3));
    }

    /** Countless far drops hiss, and the near ones are heard one by one. */
    private float[] rain() {
        float[] hiss = normalise(Biquad.bandPass(dice.spread(1000, 5000), dice.spread(0.15, 0.6)).apply(dice.white(length)));
        float[] drops = multiply(hiss.clone(), wander(length, dice.spread(0.001, 0.006), dice.between(30, 80)));
        return add(add(hiss, normalise(drops), 0, dice.gain(-6, 10)), rumble(80, 600), 0, dice.gain(-20, 3));
    }

    /** Each wave roars low as it breaks, and hisses as it runs out. */
    private float[] surf() {
        double seconds = dice.between(1.5, 4);
        float[] roar = normalise(Biquad.bandPass(dice.spread(300, 900), 0.4).apply(dice.white(length)));
        float[] foam = normalise(Biquad.bandPass(dice.spread(1500, 4000), 0.3).apply(dice.white(length)));
        multiply(foam, wander(length, 0.004, dice.between(3, 15)));
        add(roar, normalise(multiply(foam, wander(length, seconds, 12))), 0, dice.gain(-10, 0));
        return multiply(roar, wander(length, seconds, dice.between(8, 20)));
    }

    /** Eddies howl at a pitch that rises with the wind's speed, and gusts buffet the microphone. */
    private float[] wind() {
        float[] speed = wander(length, dice.spread(0.6, 3), dice.between(3, 9));
        float[] noise = multiply(rumble(30, 300), wander(length, dice.spread(0.1, 1), dice.between(0, 18)));
        for (int eddies = 1 + dice.below(3); eddies > 0; eddies--) {
            add(noise, howl(speed, dice.spread(300, 1300), dice.spread(1, 15)), 0, dice.gain(-10, 12));
        }
        return multiply(noise, speed);
    }

    /** White noise through a state-variable filter whose centre follows the speed. */
    private float[] howl(float[] speed, double highestHertz, double q) {
        float[] noise = dice.white(length);
        double band = 0;
        double low = 0;
        for (int n = 0; n < length; n++) {
            double turn = 2 * Math.PI * highestHertz * speed[n] / RATE;
            low += turn * band;
            band += turn * (noise[n] - low - band / q);
            noise[n] = (float) (low + band / 2);
        }
        return normalise(noise);
    }

    private float[] events() {
        return switch (dice.below(7)) {
            case 0 -> bursts.clicks(length);
            case 1 -> dice.chance(0.5) ? bursts.clinks(length) : bursts.thuds(length);
            case 2 -> bursts.chirps(length);
            case 3 -> bursts.notes(length);
            case 4 -> dice.chance(0.5) ? tones.beeps(length) : tones.siren(length);
            default -> beeps();
        };
    }

    /** A pure tone that is switched on and off, or stays on. */
    private float[] beeps() {
        double turn = 2 * Math.PI * dice.spread(300, 4000) / RATE;
        int period = (int) (dice.spread(0.15, 1.5) * RATE);
        double on = dice.between(0.1, 1.15) * period;
        float[] noise = new float[length];
        for (int n = 0; n < length; n++) {
            noise[n] = n % period < on ? (float) StrictMath.sin(turn * n) : 0;
        }
        return noise;
    }

    /** Noise that falls by 6 dB an octave from a corner between two frequencies, and faster higher up. */
    private float[] rumble(double lowestHertz, double highestHertz) {
        double corner = dice.spread(lowestHertz, highestHertz);
        return normalise(Biquad.lowPass(Math.min(2.5 * corner, 7000), dice.between(0.2, 0.6)).apply(dice.white(length)));
    }
}
