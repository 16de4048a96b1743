package bnmf.enhancer.bench.synth;

import java.util.Arrays;

/**
 * Changes how a voice's fricatives stand to its vowels. Without that variety a network judges an "s" by the vowels
 * around it, and removes that of a dull voice as a puff of noise.
 */
public final class Fricatives extends Generator {
    /** 30 dB under speech of unit power. */
    private static final float FAINT = 0.03f;

    public Fricatives(Dice dice, int rate) {
        super(dice, rate);
    }

    /** Takes the treble out of the vowels and leaves it in the fricatives, in place. */
    public void dullVowels(float[] speech) {
        float[] treble = trebleEnvelope(speech);
        float[] whole = envelope(speech.clone());
        float[] dull = filter(Biquad.lowPass(dice.between(3000, 6000), 0.7), 1 + dice.below(4), speech.clone());
        for (int n = 0; n < speech.length; n++) {
            float share = treble[n] / (Math.abs(whole[n]) + Float.MIN_NORMAL);
            float fricative = Math.max(0, Math.min(1, 4 * share - 0.8f));
            speech[n] = dull[n] + fricative * (speech[n] - dull[n]);
        }
    }

    /** Codecs and synthesisers make an "s" of plain noise. This adds such noise wherever the speech has an "s". */
    public void addFriction(float[] speech) {
        float[] friction = dice.white(speech.length);
        filter(Biquad.highPass(dice.between(2500, 5000), 0.8), 3, friction);
        Waves.add(Waves.normalise(friction), dice.white(speech.length), 0, dice.gain(-35, -8));
        filter(Biquad.lowPass(dice.between(6500, top(7800)), 0.7), friction);
        Waves.add(speech, Waves.multiply(friction, trebleEnvelope(speech)), 0, dice.gain(0, 14));
    }

    /** Returns a phrase from the start of its first strong fricative on, or all of it if it has none. */
    public float[] fromFirstFricative(float[] phrase) {
        float[] treble = trebleEnvelope(phrase);
        float[] whole = envelope(phrase.clone());
        int run = 0;
        for (int n = 0; n < phrase.length - samples(0.3); n++) {
            run = treble[n] > 0.5f * whole[n] && treble[n] > FAINT ? run + 1 : 0;
            if (run == samples(0.04)) {
                int from = Math.max(0, n - run - samples(0.01));
                return swell(Arrays.copyOfRange(phrase, from, phrase.length), dice.spread(0.003, 0.02));
            }
        }
        return phrase;
    }

    private float[] trebleEnvelope(float[] speech) {
        return envelope(filter(Biquad.highPass(3500, 0.7), 3, speech.clone()));
    }

    private float[] envelope(float[] signal) {
        for (int n = 0; n < signal.length; n++) {
            signal[n] = Math.abs(signal[n]);
        }
        return filter(Biquad.lowPass(50, 0.5), signal);
    }
}
