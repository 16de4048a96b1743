package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.bench.synth.Biquad;
import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Fricatives;
import bnmf.enhancer.bench.synth.Generator;
import bnmf.enhancer.bench.synth.Vowels;
import bnmf.enhancer.bench.synth.Waves;
import java.util.List;

/** Makes the speech of a scene, by reading on through a folder's phrases. */
final class Talker extends Generator {
    private final Corpus corpus;
    private final List<Clip> folder;
    private int clip;
    private int phrase;

    Talker(Corpus corpus, Dice dice, int rate, List<Clip> folder, int firstClip) {
        super(dice, rate);
        this.corpus = corpus;
        this.folder = folder;
        clip = firstClip;
        phrase = dice.below(folder.get(clip).parts().size());
    }

    /**
     * Returns speech that has about unit power while it lasts.
     *
     * @param spliced whether it is as the engine hears speech with digital silence in its pauses: from the first sample,
     *     and without them
     */
    float[] talk(int length, boolean spliced) {
        float[] speech = new float[length];
        double speed = dice.chance(0.3) ? 1 : dice.spread(0.82, 1.22);
        boolean pauses = !spliced && dice.chance(0.87);
        double singing = !spliced && dice.chance(0.15) ? dice.between(0.4, 1.2) : 0;
        int spoken = 0;
        boolean atOnce = spliced || (singing == 0 && dice.chance(0.33));
        int at = atOnce ? -samples(dice.between(0.04, spliced ? 0.1 : 0.3)) : samples(secondsBeforeSpeech());
        while (at < length) {
            boolean sings = dice.chance(singing);
            float[] sound = sings ? note() : nextPhrase(speed);
            Waves.add(speech, sound, at, dice.gain(-3, 3));
            spoken += Math.min(length, at + sound.length) - Math.max(0, at);
            double gap = dice.chance(sings ? 0.5 : 0.17) ? dice.spread(0.8, 4.5) : dice.spread(0.05, 0.8);
            at += sound.length + (pauses || sings ? samples(gap) : -samples(dice.between(0.1, 0.18)));
        }
        colour(speech, dice.chance(spliced ? 0.5 : 0.2));
        return Waves.scale(Waves.normalise(speech), Math.sqrt((double) Math.max(0, spoken) / length));
    }

    /** Some scenes start with noise alone, which must be judged with no voice to compare it with. */
    private double secondsBeforeSpeech() {
        return dice.between(0, dice.chance(0.2) ? 3 : 1.3);
    }

    private float[] note() {
        Vowels vowels = new Vowels(dice, rate);
        return dice.chance(0.6) ? vowels.held() : vowels.sungFrom(nextPhrase(1));
    }

    private float[] nextPhrase(double speed) {
        if (phrase == folder.get(clip).parts().size()) {
            clip = (clip + 1) % folder.size();
            phrase = 0;
        }
        Clip source = folder.get(clip);
        float[] spoken = swell(source.read(source.parts().get(phrase++), rate), 0.02);
        return speed == 1 ? spoken : Waves.replay(spoken, 0, speed, (int) (spoken.length / speed));
    }

    private void colour(float[] speech, boolean dull) {
        Effects effects = new Effects(dice, rate);
        effects.equalise(speech, dice.between(1, 8));
        if (dice.chance(0.35)) {
            // A close microphone stresses the fundamental.
            filter(Biquad.peak(dice.spread(90, 220), 0.6, dice.between(2, 12)), speech);
        }
        if (dice.chance(0.2)) {
            // A bright microphone, or a sharp "s".
            filter(Biquad.peak(dice.between(4500, 7000), 0.7, dice.between(4, 15)), speech);
        }
        Fricatives fricatives = new Fricatives(dice, rate);
        if (dull) {
            fricatives.dullVowels(speech);
        }
        if (dice.chance(dull ? 0.65 : 0.08)) {
            fricatives.addFriction(speech);
        }
        if (dice.chance(0.18)) {
            new Acoustics(corpus, dice, rate).place(speech, dice.between(0.15, 0.6), dice.between(3, 18));
        }
    }
}
