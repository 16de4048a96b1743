package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.bench.synth.Biquad;
import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.pcm.Resampler;
import bnmf.enhancer.stft.FrameLayout;
import java.util.List;

/**
 * Speech in noise, with the truth. The speech has about unit power while it lasts.
 *
 * @param heard the mixture as the microphone gives it, at a level that may step
 * @param noisy the same at a constant gain
 * @param wanted the speech and a trace of the noise, which hides artefacts better than silence does
 */
@SuppressWarnings("ArrayRecordComponent")
record Scene(int rate, float[] heard, float[] noisy, float[] wanted) {
    private static final double TRACE = 0.015;
    private static final int TELEPHONE_RATE = 8000;

    /** Most speech ends at 8 kHz. So often another folder is drawn in its place, for the sake of the band above. */
    private static final double SECOND_DRAW = 0.6;

    /** Mixes so many steps of 16 ms: mostly at 48 kHz if the speech is full-band, and else mostly at 16 kHz. */
    static Scene mix(Corpus corpus, Dice dice, int steps) {
        List<Clip> folder = corpus.voices.draw(dice);
        if (!folder.get(0).isFullBand() && dice.chance(SECOND_DRAW)) {
            folder = corpus.voices.draw(dice);
        }
        int first = dice.below(folder.size());
        int rate = dice.chance(folder.get(first).isFullBand() ? 0.75 : 0.1) ? Clip.FULL_RATE : Clip.NARROW_RATE;
        int length = steps * new FrameLayout(rate, false).step();
        // After a noise gate, or from a speech synthesiser, there is nothing at all between the words.
        boolean gated = dice.chance(0.08);
        float[] speech = dice.chance(0.08)
                ? new float[length]
                : new Talker(corpus, dice, rate, folder, first).talk(length, gated && dice.chance(0.7));
        Surroundings surroundings = new Surroundings(corpus, dice, rate, length);
        float[] noise;
        if (gated || dice.chance(0.28)) {
            noise = quietRoom(surroundings, dice, rate, speech, gated);
        } else {
            double snrDb = dice.chance(0.05) ? dice.between(22, 45) : 9 + dice.between(-9, 9) + dice.between(-7, 7);
            noise = Waves.scale(surroundings.make(), Math.pow(10, -snrDb / 20));
        }
        transmit(dice, rate, speech, noise);
        Scene scene = convert(dice, rate, speech, noise);
        return rate == Clip.NARROW_RATE && dice.chance(0.04) ? scene.at(TELEPHONE_RATE) : scene;
    }

    /** A desk, where there is little to do and every fault is heard: clean speech, and now and then a sound. */
    private static float[] quietRoom(Surroundings surroundings, Dice dice, int rate, float[] speech, boolean gated) {
        float[] noise = gated ? new float[speech.length] : Waves.scale(surroundings.background(), dice.gain(-70, -28));
        if (dice.chance(gated ? 0.15 : 0.65)) {
            float[] events = dice.chance(0.3) ? surroundings.wordlikeEvents() : surroundings.events();
            if (dice.chance(0.7)) {
                new Effects(dice, rate).interrupt(speech);
            }
            Waves.add(noise, events, 0, dice.gain(-24, 3));
        }
        if (dice.chance(0.5)) {
            // Even studio recordings have infrasound. Where it is faint, it is left as it is.
            float[] sway = Biquad.lowPass(dice.spread(8, 50), 0.7).apply(dice.white(speech.length), rate);
            double decibels = dice.between(-34, -2);
            Waves.add(decibels < -15 ? speech : noise, Waves.normalise(sway), 0, Math.pow(10, decibels / 20));
        }
        return noise;
    }

    /** Sends both through one microphone and line. */
    private static void transmit(Dice dice, int rate, float[] speech, float[] noise) {
        // Recordings often lack the top of their band. Unless speech and noise both may, the network tells them apart
        // by it.
        if (dice.chance(rate == Clip.NARROW_RATE ? 0.5 : 0.2)) {
            double edge = rate == Clip.NARROW_RATE ? dice.between(7000, 7900) : dice.between(7500, 20_000);
            Effects effects = new Effects(dice, rate);
            effects.bandLimit(noise, edge);
            if (dice.chance(0.75)) {
                effects.bandLimit(speech, edge);
            }
        }
        if (dice.chance(0.14)) {
            int kind = dice.below(5);
            long line = dice.below(Integer.MAX_VALUE);
            for (float[] signal : List.of(speech, noise)) {
                Effects same = new Effects(new Dice(line), rate);
                switch (kind) {
                    case 0 -> same.telephone(signal);
                    case 1, 2 -> same.cheapMicrophone(signal);
                    default -> same.codec(signal);
                }
            }
        }
    }

    /** Puts speech and noise through a converter. It changes both. */
    private static Scene convert(Dice dice, int rate, float[] speech, float[] noise) {
        // The converter's own noise, so that no frame is digital silence, which the engine skips. Its least
        // level, after the scaling and the step below, is 150 dB under full scale, and silence starts near 170.
        Waves.add(noise, dice.white(noise.length), 0, dice.gain(-100, -50));
        float[] noisy = Waves.add(speech.clone(), noise, 0, 1);
        float[] wanted = Waves.add(speech, noise, 0, TRACE);
        if (dice.chance(0.03)) {
            float ceiling = (float) dice.between(2, 6);
            Effects.clip(noisy, ceiling);
            Effects.clip(wanted, ceiling);
        }
        float[] heard = Waves.scale(noisy.clone(), 0.05);
        if (dice.chance(0.08)) {
            new Effects(dice, rate).step(heard, 24);
        }
        return new Scene(rate, heard, noisy, wanted);
    }

    private Scene at(int newRate) {
        return new Scene(
                newRate,
                Resampler.convert(heard, rate, newRate),
                Resampler.convert(noisy, rate, newRate),
                Resampler.convert(wanted, rate, newRate));
    }
}
