package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.bench.synth.Biquad;
import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Fricatives;
import bnmf.enhancer.bench.synth.Generator;
import bnmf.enhancer.bench.synth.Laughter;
import bnmf.enhancer.bench.synth.Vowels;
import bnmf.enhancer.bench.synth.Waves;
import java.util.Arrays;
import java.util.List;

/** Makes one talker's dry speech, by reading on through a folder's phrases. It has about unit power while it lasts. */
final class Talker extends Generator {
    /** In seconds, before the first word. Noise that comes first must be judged with no voice to compare it with. */
    private static final List<Double> LONGEST_WAITS = List.of(0.15, 0.3, 1.3, 1.3, 3.0, 4.0);

    private final List<Clip> folder;
    private final Folders laughs;
    private final double speed;
    private int clip;
    private int phrase;
    private int spoken;

    /** The samples from which and until which somebody talks. */
    record Turn(int from, int to) {}

    Talker(Dice dice, int rate, List<Clip> folder, Folders laughs) {
        super(dice, rate);
        this.folder = folder;
        this.laughs = laughs;
        clip = dice.below(folder.size());
        phrase = dice.below(folder.get(clip).parts().size());
        speed = dice.chance(0.3) ? 1 : dice.spread(0.84, 1.2);
    }

    /** Talks throughout, with pauses of any length, and now and then sings or laughs. */
    float[] talk(int length) {
        float[] speech = new float[length];
        boolean pauses = dice.chance(0.88);
        double singing = dice.chance(0.08) ? dice.between(0.4, 1.2) : 0;
        double laughing = dice.chance(0.08) ? 0.45 : 0;
        boolean atOnce = singing == 0 && dice.chance(0.16);
        int at = atOnce ? -samples(dice.between(0.04, 0.3)) : samples(dice.between(0, dice.pick(LONGEST_WAITS)));
        while (at < length) {
            boolean sings = dice.chance(singing);
            at = say(speech, sings ? note(Vowels.Range.USUAL) : dice.chance(laughing) ? laugh() : opening(), at);
            double gap = dice.chance(sings ? 0.5 : 0.2) ? dice.spread(0.8, 4.5) : dice.spread(0.05, 0.8);
            at += pauses || sings ? samples(gap) : -samples(dice.between(0.1, 0.18));
        }
        return finish(speech, dice.chance(0.18));
    }

    /** Sings note after note, with a few words between. */
    float[] sing(int length) {
        float[] song = new float[length];
        for (int at = samples(dice.between(0, 2)); at < length; at += samples(dice.spread(0.2, 2))) {
            at = say(song, dice.chance(0.85) ? note(Vowels.Range.WIDE) : nextPhrase(), at);
        }
        return finish(song, dice.chance(0.18));
    }

    /** Talks only in its turns. */
    float[] talk(int length, List<Turn> turns) {
        float[] speech = new float[length];
        for (Turn turn : turns) {
            for (int at = turn.from(); at < turn.to() - samples(0.3); at += samples(dice.spread(0.02, 0.4))) {
                float[] sound = nextPhrase();
                at = say(speech, swell(Arrays.copyOf(sound, Math.min(sound.length, turn.to() - at)), 0.02), at);
            }
        }
        return finish(speech, dice.chance(0.18));
    }

    /** Talks from the first sample, and without a pause. */
    float[] spliced(int length) {
        float[] speech = new float[length];
        for (int at = -samples(dice.between(0.04, 0.1)); at < length; at -= samples(dice.between(0.1, 0.18))) {
            at = say(speech, nextPhrase(), at);
        }
        return finish(speech, dice.chance(0.5));
    }

    /** Returns where the sound ends. */
    private int say(float[] speech, float[] sound, int at) {
        Waves.add(speech, sound, at, dice.gain(-3, 3));
        spoken += Math.max(0, Math.min(speech.length, at + sound.length) - Math.max(0, at));
        return at + sound.length;
    }

    /** Few phrases start with an "s", and after a pause one is easily taken for a puff of noise. */
    private float[] opening() {
        float[] sound = nextPhrase();
        return dice.chance(spoken == 0 ? 0.25 : 0.06) ? new Fricatives(dice, rate).fromFirstFricative(sound) : sound;
    }

    private float[] laugh() {
        if (laughs.isEmpty() || dice.chance(0.4)) {
            return new Laughter(dice, rate).from(nextPhrase());
        }
        Clip source = dice.pick(laughs.draw(dice));
        float[] sound = swell(source.read(dice.pick(source.parts()), rate), 0.02);
        double pace = dice.spread(0.75, 1.35);
        return Waves.replay(sound, 0, pace, (int) (sound.length / pace));
    }

    private float[] note(Vowels.Range range) {
        Vowels vowels = new Vowels(dice, rate, range);
        return dice.chance(0.6) ? vowels.held() : vowels.sungFrom(nextPhrase());
    }

    private float[] nextPhrase() {
        if (phrase == folder.get(clip).parts().size()) {
            clip = (clip + 1) % folder.size();
            phrase = 0;
        }
        Clip source = folder.get(clip);
        float[] sound = swell(source.read(source.parts().get(phrase++), rate), 0.02);
        return speed == 1 ? sound : Waves.replay(sound, 0, speed, (int) (sound.length / speed));
    }

    private float[] finish(float[] speech, boolean dull) {
        new Effects(dice, rate).equalise(speech, dice.between(1, 8));
        if (dice.chance(0.3)) {
            // A close microphone stresses the fundamental.
            filter(Biquad.peak(dice.spread(90, 220), 0.6, dice.between(2, 12)), speech);
        }
        if (dice.chance(0.15)) {
            // A bright microphone, or a sharp "s".
            filter(Biquad.peak(dice.between(4500, 7000), 0.7, dice.between(4, 15)), speech);
        }
        Fricatives fricatives = new Fricatives(dice, rate);
        if (dull) {
            fricatives.dullVowels(speech);
        }
        if (dice.chance(dull ? 0.6 : 0.06)) {
            fricatives.addFriction(speech);
        }
        return Waves.scale(Waves.normalise(speech), Math.sqrt((double) spoken / speech.length));
    }
}
