package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.bench.synth.Biquad;
import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Generator;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.settings.Voices;

/** Decides who talks in a scene of each kind, in what noise, and how loud that is. */
final class Staging extends Generator {
    /** With no voice to compare it with, a telephone's tone or a piano in a quiet room is easily taken for a singer. */
    private static final double TONES_ALONE = 0.035;

    private final SpeechMix talkers;
    private final Surroundings surroundings;

    Staging(Dice dice, int rate, SpeechMix talkers, Surroundings surroundings) {
        super(dice, rate);
        this.talkers = talkers;
        this.surroundings = surroundings;
    }

    /** Lets the talkers speak, and returns all that is heard and not wanted. */
    float[] play(Kind kind) {
        return switch (kind) {
            case ALL_VOICES, NEAREST_VOICE -> everyday(kind.voices);
            case SONG -> song();
            case TONES -> tones();
            case BARKS -> barks();
            case TURNED_DOWN -> turnedDown();
            case BYSTANDER_FIRST -> bystanderFirst();
        };
    }

    private float[] everyday(Voices voices) {
        // After a noise gate, or from a speech synthesiser, there is nothing at all between the words.
        boolean gated = dice.chance(0.07);
        if (voices == Voices.NEAREST) {
            talkers.nearest();
        } else if (!gated && dice.chance(TONES_ALONE)) {
            return tones();
        } else if (gated && dice.chance(0.6)) {
            talkers.spliced();
        } else if (gated || dice.chance(0.93)) {
            talkers.anyone();
        }
        float[] noise = talkers.unwanted();
        if (gated || dice.chance(voices == Voices.NEAREST ? 0.5 : 0.25)) {
            return Waves.add(noise, quietRoom(talkers.wanted, gated), 0, talkers.weakest());
        }
        double snrDb = dice.chance(0.08) ? dice.between(20, 45) : 8 + dice.between(-10, 10) + dice.between(-7, 7);
        return Waves.add(noise, surroundings.make(), 0, talkers.weakest() * Math.pow(10, -snrDb / 20));
    }

    private float[] song() {
        talkers.singer();
        return withBackground(-50, -8);
    }

    private float[] tones() {
        return Waves.add(withBackground(-65, -20), surroundings.notes(), 0, dice.gain(-8, 3));
    }

    /** A dog is often louder than the talker, and its recording overloaded. */
    private float[] barks() {
        talkers.haltingly();
        float[] barks = surroundings.barks();
        if (dice.chance(0.3)) {
            Effects.clip(barks, (float) dice.spread(1.5, 6));
        }
        return Waves.add(withBackground(-60, -12), barks, 0, dice.gain(-14, 6));
    }

    /** If it is the microphone's gain that falls, the noise falls too. */
    private float[] turnedDown() {
        float[] gains = talkers.turnedDown();
        float[] noise = Waves.scale(surroundings.background(), dice.gain(-50, -12));
        boolean withNoise = gains[0] == 1 && dice.chance(0.85);
        return Waves.add(
                talkers.unwanted(),
                withNoise ? Waves.multiply(noise, gains) : noise,
                0,
                withNoise ? 1 : talkers.weakest());
    }

    private float[] bystanderFirst() {
        talkers.withBystander(1);
        return withBackground(-60, -18);
    }

    private float[] withBackground(double leastDb, double mostDb) {
        return Waves.add(talkers.unwanted(), surroundings.background(), 0, dice.gain(leastDb, mostDb));
    }

    /** A desk, where there is little to do and every fault is heard: clean speech, and now and then a sound. */
    private float[] quietRoom(float[] speech, boolean gated) {
        float[] noise = gated ? new float[speech.length] : Waves.scale(surroundings.background(), dice.gain(-65, -25));
        if (dice.chance(gated ? 0.15 : 0.55)) {
            float[] events = dice.chance(0.4) ? surroundings.wordlikeEvents() : surroundings.events();
            Waves.add(noise, events, 0, dice.gain(-24, 3));
        }
        if (dice.chance(0.5)) {
            // Even studio recordings have infrasound. Where it is faint, it is left as it is.
            float[] sway = Biquad.lowPass(dice.spread(8, 50), 0.7).apply(dice.white(speech.length), rate);
            double decibels = dice.between(-34, -2);
            Waves.add(
                    decibels < -15 && dice.chance(0.5) ? speech : noise,
                    Waves.normalise(sway),
                    0,
                    Math.pow(10, decibels / 20));
        }
        return noise;
    }
}
