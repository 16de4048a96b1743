package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.rate.Resampler;
import bnmf.enhancer.settings.Voices;
import bnmf.enhancer.stft.FrameLayout;
import java.util.List;

/**
 * Speech in noise, with the truth. The speech has about unit power while it lasts.
 *
 * @param heard the mixture as the microphone gives it, at a level that may move
 * @param noisy the same at a gain that keeps the wanted talkers about level
 * @param wanted their early sound, and nothing else
 * @param lapse the samples in which all voices are wanted, whatever was asked for
 */
@SuppressWarnings("ArrayRecordComponent")
record Scene(int rate, float[] heard, float[] noisy, float[] wanted, Talker.Turn lapse) {
    private static final int TELEPHONE_RATE = 8000;

    /** Most speech ends at 8 kHz. So often another folder is drawn in its place, for the sake of the band above. */
    private static final double SECOND_DRAW = 0.6;

    /** Mixes so many steps of 16 ms: mostly at 48 kHz if the speech is full-band, and else mostly at 16 kHz. */
    static Scene mix(Corpus corpus, Dice dice, int steps, Kind kind) {
        List<Clip> folder = corpus.voices.draw(dice);
        if (!folder.get(0).isFullBand() && dice.chance(SECOND_DRAW)) {
            folder = corpus.voices.draw(dice);
        }
        int rate = dice.chance(dice.pick(folder).isFullBand() ? 0.7 : 0.06) ? Clip.FULL_RATE : Clip.NARROW_RATE;
        int length = steps * new FrameLayout(rate).step();
        Acoustics room = new Acoustics(corpus, dice, rate);
        SpeechMix talkers = new SpeechMix(corpus, room, dice, rate, folder, length);
        Surroundings surroundings = new Surroundings(corpus, room, dice, rate, length);
        float[] noise = new Staging(dice, rate, talkers, surroundings).play(kind);
        float[] speech = talkers.wanted;
        transmit(dice, rate, speech, noise);
        open(dice, rate, speech, noise);
        Scene scene = convert(dice, rate, talkers, noise, kind.voices);
        return rate == Clip.NARROW_RATE && dice.chance(0.03) ? scene.at(TELEPHONE_RATE) : scene;
    }

    /** Sends both through one microphone and line. */
    private static void transmit(Dice dice, int rate, float[] speech, float[] noise) {
        if (dice.chance(0.08)) {
            new Handset(dice, rate).suppress(speech, noise);
        }
        // Recordings often lack the top of their band. Unless speech and noise both may, the network tells them apart
        // by it.
        if (dice.chance(rate == Clip.NARROW_RATE ? 0.5 : 0.2)) {
            double edge = rate == Clip.NARROW_RATE ? dice.between(7000, 7900) : dice.between(7500, 20_000);
            Effects effects = new Effects(dice, rate);
            effects.bandLimit(noise, edge);
            effects.bandLimit(speech, edge);
        }
        if (dice.chance(0.2)) {
            int fault = dice.below(7);
            long line = dice.below(Integer.MAX_VALUE);
            double before = Levels.power(speech);
            for (float[] signal : List.of(speech, noise)) {
                Effects same = new Effects(new Dice(line), rate);
                switch (fault) {
                    case 0 -> same.telephone(signal);
                    case 1, 2 -> same.codec(signal);
                    default -> same.cheapMicrophone(signal);
                }
            }
            double gain = Math.sqrt((before + 1e-3) / (Levels.power(speech) + 1e-3));
            Waves.scale(speech, gain);
            Waves.scale(noise, gain);
        }
    }

    /** A stream seldom starts on a frame's edge, and a recorder or a phone often starts quietly and fades its sound in. */
    private static void open(Dice dice, int rate, float[] speech, float[] noise) {
        boolean fades = dice.chance(0.15);
        if (fades || dice.chance(0.3)) {
            int start = (int) (rate * (fades ? dice.spread(0.01, 0.6) : dice.between(0, 0.015)));
            int fade = fades ? (int) (rate * dice.spread(0.003, 0.5)) : 1;
            float before = fades ? (float) dice.gain(-70, -15) : 0;
            for (int n = 0; n < Math.min(speech.length, start + fade); n++) {
                float share = Math.max(0, n - start) / (float) fade;
                float gain = before + (1 - before) * share * share;
                speech[n] *= gain;
                noise[n] *= gain;
            }
        }
    }

    /** Puts the wanted speech and all else through a converter. It changes both. */
    private static Scene convert(Dice dice, int rate, SpeechMix talkers, float[] noise, Voices voices) {
        // The converter's own noise, so that no frame is digital silence, which the engine skips. Its least
        // level, after the scaling and the step below, is 150 dB under full scale, and silence starts near 170.
        Waves.add(noise, dice.white(noise.length), 0, dice.gain(-100, -50));
        float[] noisy = Waves.add(talkers.wanted.clone(), noise, 0, 1);
        float[] wanted = talkers.wanted;
        if (dice.chance(0.03)) {
            float ceiling = (float) dice.between(2, 6);
            Effects.clip(noisy, ceiling);
            Effects.clip(wanted, ceiling);
        }
        float[] heard = Waves.scale(noisy.clone(), 0.05);
        if (dice.chance(0.06)) {
            Waves.multiply(heard, new Handset(dice, rate).gainControl(noisy));
        } else if (talkers.mayChangeLevel() && voices == Voices.NEAREST && dice.chance(0.45)) {
            Effects.step(heard, (int) (heard.length * dice.between(0.2, 0.55)), dice.gain(-22, -6));
        } else if (talkers.mayChangeLevel() && dice.chance(0.07)) {
            new Effects(dice, rate).jump(heard, 24);
        }
        return new Scene(rate, heard, talkers.even(noisy), talkers.even(wanted), talkers.lapse());
    }

    private Scene at(int newRate) {
        return new Scene(
                newRate,
                Resampler.convert(heard, rate, newRate),
                Resampler.convert(noisy, rate, newRate),
                Resampler.convert(wanted, rate, newRate),
                new Talker.Turn(lapse.from() / (rate / newRate), lapse.to() / (rate / newRate)));
    }
}
