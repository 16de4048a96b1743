package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Generator;
import bnmf.enhancer.bench.synth.Waves;
import java.util.Arrays;

/** Puts sounds in rooms: mostly the corpus's measured ones, and otherwise made ones. */
final class Acoustics extends Generator {
    private static final int LONGEST = Waves.samples(0.6);

    private final Corpus corpus;

    Acoustics(Corpus corpus, Dice dice, int rate) {
        super(dice, rate);
        this.corpus = corpus;
    }

    /** Reverberates a sound in place, for at most about so long, with this ratio of direct to reverberant energy. */
    float[] place(float[] sound, double seconds, double directDb) {
        Effects effects = new Effects(dice, rate);
        if (corpus.rooms.isEmpty() || dice.chance(0.3)) {
            return effects.reverberate(sound, seconds, directDb);
        }
        Clip room = dice.pick(corpus.rooms.draw(dice));
        float[] response = room.read(new Clip.Part(0, Math.min(LONGEST, room.length())), rate);
        // A fade of 30 dB in that time makes a hall into a room, and leaves a room much as it is.
        decay(response, seconds / 3.5);
        Arrays.fill(response, 0, Math.min(response.length, samples(0.0025)), 0f);
        return Effects.withEchoes(sound, response, directDb);
    }
}
