package bnmf.enhancer.bench.synth;

import static bnmf.enhancer.bench.synth.Waves.add;
import static bnmf.enhancer.bench.synth.Waves.normalise;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Made noises that come as separate events. Each call gives another of its family. */
public final class Bursts extends Generator {
    public Bursts(Dice dice, int rate) {
        super(dice, rate);
    }

    /** Keys, a mouse or a clock: short, dry strikes. */
    public float[] clicks(int length) {
        double seconds = dice.spread(0.0005, 0.015);
        return scatter(length, dice.spread(0.06, 0.7), variants(4, () -> {
            float[] click = dice.chance(0.3)
                    ? normalise(decay(dice.white(samples(0.01 + 8 * seconds)), seconds))
                    : strike(seconds, dice.spread(500, top(6500)));
            return add(click, ring(3, 300, top(6000), 2 * seconds), 0, dice.gain(-30, 3));
        }));
    }

    /** Dishes, cutlery or bells: strikes that ring on. */
    public float[] clinks(int length) {
        return scatter(length, dice.spread(0.1, 1.2), variants(4, () -> {
            float[] clink = ring(2 + dice.below(7), dice.spread(400, 2500), top(7800), dice.spread(0.01, 0.2));
            return add(clink, strike(dice.spread(0.001, 0.01), 3000), 0, dice.gain(-10, 10));
        }));
    }

    /** Bells, chimes or a singing bowl: strikes that ring for seconds. */
    public float[] bells(int length) {
        double seconds = dice.spread(0.15, 2.5);
        double lowest = dice.spread(150, 3000);
        return scatter(length, seconds * dice.spread(0.4, 3), variants(1 + dice.below(3), () -> {
            float[] bell = ring(2 + dice.below(6), lowest, Math.min(top(7800), 8 * lowest), seconds);
            return add(bell, strike(0.003, 2500), 0, dice.gain(-10, 15));
        }));
    }

    /** Knuckles on wood: one low mode that rings for a few periods, like the start of a vowel, and fainter ones above. */
    public float[] knocks(int length) {
        double hertz = dice.spread(70, 450);
        double seconds = dice.spread(0.012, 0.07);
        return scatter(length, dice.spread(0.15, 1.2), variants(3, () -> {
            float[] knock = ring(1, hertz, 1.1 * hertz, seconds);
            add(knock, ring(1 + dice.below(3), 1.5 * hertz, 5 * hertz, 0.7 * seconds), 0, dice.gain(-18, 0));
            return add(knock, contact(), 0, dice.gain(-20, 6));
        }));
    }

    /** Steps, doors or a bumped microphone. */
    public float[] thuds(int length) {
        double seconds = dice.spread(0.006, 0.12);
        return scatter(length, dice.spread(0.2, 1.5), variants(3, () -> {
            float[] thud = strike(seconds, dice.spread(50, 900));
            add(thud, ring(1 + dice.below(5), 50, 1500, seconds), 0, dice.gain(-15, 20));
            return add(thud, contact(), 0, dice.gain(-25, 15));
        }));
    }

    /** Spray, sweeping, breath or a chair: puffs of noise. */
    public float[] puffs(int length) {
        return scatter(length, dice.spread(0.3, 2), variants(3, () -> {
            int size = samples(dice.spread(0.08, 1.2));
            return swell(
                    dice.chance(0.5) ? new Drones(dice, rate).coloured(size) : new Drones(dice, rate).crackle(size),
                    dice.spread(0.005, 0.2));
        }));
    }

    /** Birds, squeaks and sirens: high tones that glide. */
    public float[] chirps(int length) {
        double centre = dice.spread(600, rate > Waves.RATE ? 11_000 : 6000);
        return scatter(length, dice.spread(0.1, 1.5), variants(5, () -> {
            int size = samples(dice.spread(0.04, 1));
            float[] pitch = wander(size, dice.spread(0.015, 0.5), dice.between(0.5, 6));
            return swell(
                    Wavetable.sloping(dice, rate, centre, dice.between(0.5, 4), 20)
                            .play(centre, pitch),
                    dice.spread(0.005, 0.05));
        }));
    }

    /** A small dog's yaps: short, high calls whose pitch rises and falls, with resonances like a vowel's. */
    public float[] yaps(int length) {
        double hertz = dice.spread(340, dice.chance(0.4) ? 550 : 1000);
        double seconds = dice.spread(0.07, 0.25);
        Biquad mouth = dice.chance(0.5)
                ? Biquad.peak(dice.between(700, 1700), 1.5, dice.between(6, 20))
                : Biquad.lowPass(dice.between(700, 1400), dice.between(1.5, 5));
        Biquad throat = Biquad.peak(dice.between(1700, 3000), 3, dice.between(0, 15));
        return scatter(length, seconds * dice.spread(1.5, 6), variants(4, () -> {
            float[] pitch = wander(samples(seconds * dice.between(0.8, 1.25)), 0.015, dice.between(0, 0.4));
            double arch = dice.between(0.15, 0.5);
            double skew = dice.between(0.5, 1.5);
            for (int n = 0; n < pitch.length; n++) {
                pitch[n] *= (float) (1 - arch + arch * Math.sin(Math.PI * Math.pow((double) n / pitch.length, skew)));
            }
            float[] yap = Wavetable.sloping(dice, rate, hertz, dice.between(0.5, 2), 12)
                    .play(hertz, pitch);
            add(normalise(yap), dice.white(yap.length), 0, dice.gain(-35, -3));
            return swell(filter(throat, filter(mouth, yap)), seconds * dice.between(0.05, 0.4));
        }));
    }

    /** Beeps, horns, ring tones and plucked notes: pitches far steadier than any voice. */
    public float[] notes(int length) {
        boolean plucked = dice.chance(0.6);
        double lowest = plucked ? dice.spread(60, 500) : dice.spread(350, 2500);
        double seconds = dice.spread(0.08, 0.9);
        return scatter(length, seconds * dice.spread(0.3, 2), variants(1 + dice.below(8), () -> {
            double hertz = lowest * Math.pow(2, dice.below(plucked ? 24 : 8) / 12.0);
            float[] steady = wander(samples(plucked ? 2 * seconds : seconds), 1, 0);
            float[] note = Wavetable.sloping(dice, rate, hertz, dice.between(0.7, 2.5), 20)
                    .play(hertz, steady);
            return swell(plucked ? decay(note, seconds / 2) : note, 0.004);
        }));
    }

    /** Strews sounds over a stretch, in an even rhythm or at random, about {@code seconds} apart. */
    public float[] scatter(int length, double seconds, List<float[]> sounds) {
        float[] noise = new float[length];
        double unevenness = dice.chance(0.3) ? 0.03 : 0.9;
        double rangeDb = dice.between(2, 20);
        for (int at = -dice.below(samples(seconds));
                at < length;
                at += samples(seconds * Math.exp(unevenness * dice.gaussian() - unevenness / 2))) {
            add(noise, dice.pick(sounds), at, dice.gain(-rangeDb, 0));
        }
        return noise;
    }

    private static List<float[]> variants(int count, Supplier<float[]> maker) {
        return Stream.generate(maker).limit(count).map(Waves::normalise).toList();
    }

    /** The click of two hard things that meet. */
    private float[] contact() {
        return decay(dice.white(samples(0.03)), dice.spread(0.001, 0.006));
    }

    private float[] strike(double seconds, double hertz) {
        return normalise(Biquad.bandPass(hertz, dice.spread(0.3, 2))
                .apply(decay(dice.white(samples(0.01 + 8 * seconds)), seconds), rate));
    }

    /** The modes of a struck object, each with its own pitch and decay. */
    private float[] ring(int modes, double lowest, double highest, double seconds) {
        float[] sound = new float[samples(Math.min(8, 6 * seconds))];
        for (int mode = 0; mode < modes; mode++) {
            addMode(sound, dice.spread(lowest, highest), seconds * dice.between(0.3, 1), dice.gain(-20, 0));
        }
        return normalise(sound);
    }
}
