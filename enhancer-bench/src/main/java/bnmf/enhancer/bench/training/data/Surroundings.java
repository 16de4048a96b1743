package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.bench.synth.Biquad;
import bnmf.enhancer.bench.synth.Bursts;
import bnmf.enhancer.bench.synth.Clatter;
import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Drones;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Generator;
import bnmf.enhancer.bench.synth.Tones;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.rate.Resampler;
import java.util.List;
import java.util.stream.Stream;

/** Makes the noise of a scene, from recordings and from made families, in layers. */
final class Surroundings extends Generator {
    /** Of the noises that come and go. With their share of the recordings alone, barks would pass as words. */
    private static final double HARD_SHARE = 0.34;

    private final Corpus corpus;
    private final Acoustics room;
    private final int length;
    private final Clatter clatter;
    private final Drones drones;
    private final Bursts bursts;
    private final Tones tones;
    private final Effects effects;

    Surroundings(Corpus corpus, Acoustics room, Dice dice, int rate, int length) {
        super(dice, rate);
        this.corpus = corpus;
        this.room = room;
        clatter = new Clatter(dice, rate);
        this.length = length;
        drones = new Drones(dice, rate);
        bursts = new Bursts(dice, rate);
        tones = new Tones(dice, rate);
        effects = new Effects(dice, rate);
    }

    /** Returns noise of unit power. */
    float[] make() {
        boolean eventful = dice.chance(0.33);
        float[] noise = eventful ? events() : background();
        if (dice.chance(eventful ? 0.7 : 0.35)) {
            Waves.add(noise, background(), 0, dice.gain(eventful ? -35 : -20, 0));
        }
        if (dice.chance(0.25)) {
            Waves.add(noise, events(), 0, dice.gain(-18, 0));
        }
        if (dice.chance(rate > Waves.RATE ? 0.1 : 0.03)) {
            Waves.add(noise, Waves.normalise(tones.whine(length)), 0, dice.gain(-25, 10));
        }
        if (dice.chance(0.2)) {
            float[] rumble = filter(Biquad.lowPass(dice.spread(10, 250), dice.spread(0.5, 2)), dice.white(length));
            Waves.multiply(Waves.normalise(rumble), wander(length, dice.spread(0.1, 2), dice.between(0, 12)));
            Waves.add(noise, rumble, 0, dice.gain(-8, 15));
        }
        return Waves.normalise(noise);
    }

    /** Returns one layer of unit power that goes on without a break. */
    float[] background() {
        if (dice.chance(corpus.recordedShare)) {
            return placed(recorded(dice.pick(corpus.noises.draw(dice)), length));
        }
        return placed(
                switch (dice.below(23)) {
                    case 0, 1, 2 -> drones.coloured(length);
                    case 3 -> dice.white(length);
                    case 4 -> drones.surging(length);
                    case 5, 6 -> drones.motor(length);
                    case 7 -> drones.crackle(length);
                    case 8, 9, 10 -> tones.buzz(length);
                    case 11, 12 -> tones.music(length);
                    case 13, 14, 15 -> clatter.rattle(length);
                    case 16, 17 -> clatter.crinkle(length);
                    default -> crowd();
                });
    }

    /** Returns one layer of unit power that comes and goes. */
    float[] events() {
        boolean hard = !corpus.hardNoise.isEmpty() && dice.chance(HARD_SHARE);
        if (hard || dice.chance(corpus.recordedShare)) {
            return scattered((hard ? corpus.hardNoise : corpus.noises).draw(dice));
        }
        return placed(
                switch (dice.below(34)) {
                    case 0, 1, 2 -> bursts.clicks(length);
                    case 3, 4 -> bursts.clinks(length);
                    case 5, 6, 7, 8 -> bursts.thuds(length);
                    case 9, 10, 11 -> bursts.knocks(length);
                    case 12, 13, 14 -> bursts.yaps(length);
                    case 15, 16, 17 -> clatter.wails(length);
                    case 18, 19 -> bursts.chirps(length);
                    case 20, 21 -> bursts.bells(length);
                    case 22 -> bursts.puffs(length);
                    case 23 -> bursts.notes(length);
                    case 24 -> tones.siren(length);
                    case 25 -> tones.horn(length);
                    case 26, 27 -> clatter.rattle(length);
                    case 28 -> tones.signal(length);
                    case 29 -> tones.tune(length);
                    case 30, 31 -> bursts.clicks(length);
                    default -> tones.beeps(length);
                });
    }

    /** Returns one layer of unit power of made sounds that start as a word does. */
    float[] wordlikeEvents() {
        return dice.chance(0.25) ? notes() : placed(dice.chance(0.5) ? bursts.knocks(length) : bursts.yaps(length));
    }

    /** Returns one layer of unit power of the hard recordings, or of made barks. */
    float[] barks() {
        boolean recorded = !corpus.hardNoise.isEmpty() && dice.chance(0.7);
        return recorded ? scattered(corpus.hardNoise.draw(dice)) : placed(bursts.yaps(length));
    }

    /** Returns one layer of unit power of tones in the range of a voice. */
    float[] notes() {
        return placed(dice.chance(0.5) ? tones.signal(length) : tones.tune(length));
    }

    private float[] scattered(List<Clip> type) {
        double seconds = dice.spread(0.1, 4);
        List<float[]> sounds = Stream.generate(() -> excerpt(dice.pick(type), seconds))
                .limit(3)
                .toList();
        return placed(bursts.scatter(length, seconds * dice.spread(0.35, 2), sounds));
    }

    /** Far voices have nothing above 8 kHz, so a crowd is made at the lower rate. */
    private float[] crowd() {
        List<float[]> phrases = Stream.generate(() -> dice.pick(corpus.voices.draw(dice)))
                .map(clip -> clip.read(dice.pick(clip.parts()), Clip.NARROW_RATE))
                .limit(20)
                .toList();
        float[] crowd = new Drones(dice, Clip.NARROW_RATE)
                .babble(length / (rate / Clip.NARROW_RATE), phrases, (int) dice.spread(4, 20));
        return Resampler.convert(crowd, Clip.NARROW_RATE, rate);
    }

    /** A recording that is about as short is taken whole, with its own attack. */
    private float[] excerpt(Clip clip, double seconds) {
        float[] sound = clip.length() < Waves.samples(2 * seconds)
                ? wholeOf(clip)
                : swell(recorded(clip, samples(seconds)), dice.spread(0.002, 0.05));
        return Waves.normalise(sound);
    }

    private float[] wholeOf(Clip clip) {
        float[] source = clip.read(clip.parts().get(0), rate);
        double speed = speed();
        return swell(Waves.replay(source, 0, speed, (int) (source.length / speed)), 0.001);
    }

    private float[] recorded(Clip clip, int samples) {
        double speed = speed();
        int needed = Math.min(clip.length(), (int) (samples * speed * Clip.NARROW_RATE / rate) + 2);
        float[] source = clip.read(new Clip.Part(dice.below(clip.length() - needed + 1), needed), rate);
        return Waves.replay(source, needed < clip.length() ? 0 : dice.below(source.length), speed, samples);
    }

    private double speed() {
        return dice.chance(0.6) ? dice.spread(0.8, 1.25) : dice.spread(0.5, 1.8);
    }

    /** Gives a layer a colour, perhaps a room, and perhaps a level that moves or a start or an end. */
    private float[] placed(float[] layer) {
        if (dice.chance(0.85)) {
            effects.equalise(layer, dice.between(2, 12));
        }
        if (dice.chance(0.15)) {
            filter(Biquad.lowPass(dice.spread(300, 4000), 0.5), layer);
        }
        if (dice.chance(0.18)) {
            effects.reshape(layer);
        }
        if (dice.chance(0.35)) {
            room.place(layer, room.directDbAt(dice.spread(0.3, 6)));
        }
        if (dice.chance(0.15)) {
            Waves.multiply(layer, wander(length, dice.spread(0.2, 3), dice.between(3, 20)));
        } else if (dice.chance(0.1)) {
            effects.jump(layer, 30);
        } else if (dice.chance(0.05)) {
            effects.interrupt(layer);
        }
        return Waves.normalise(layer);
    }
}
