package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.bench.synth.Biquad;
import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Generator;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.stft.FrameLayout;
import java.util.Arrays;
import java.util.List;

/** A call on a loudspeaker: what is played, what the microphone hears, and the part of that which is no echo. */
final class Call extends Generator {
    /** The amplitude at which the microphone gives a near talker of unit power. */
    static final double LEVEL = 0.03;

    /** What each loudspeaker plays. */
    final List<float[]> far;

    final float[] heard;

    /** The near talker and the noise, before that {@link #LEVEL}. */
    final float[] near;

    private final Corpus corpus;
    private final int length;
    private final Acoustics room;
    private final Surroundings surroundings;

    /** Mixes so many steps of 16 ms. */
    Call(Corpus corpus, Dice dice, int rate, int steps) {
        super(dice, rate);
        this.corpus = corpus;
        length = steps * new FrameLayout(rate).step();
        room = new Acoustics(corpus, dice, rate);
        surroundings = new Surroundings(corpus, room, dice, rate, length);
        boolean hearsItself = dice.chance(0.08);
        near = nearEnd(hearsItself || dice.chance(0.72));
        far = hearsItself ? List.of(ownVoice()) : dice.chance(0.08) ? bothSides() : List.of(farEnd());
        boolean wearsHeadphones = dice.chance(0.17);
        float[] echo = wearsHeadphones
                ? new float[length]
                : Waves.scale(Waves.normalise(echo(hearsItself ? 0.04 : 0.48)), dice.gain(-20, 20));
        if (!hearsItself && dice.chance(0.14)) {
            unmute(echo);
        }
        process(echo);
        Waves.add(near, dice.white(length), 0, dice.gain(-65, -35));
        heard = Waves.scale(Waves.add(echo, near, 0, 1), LEVEL);
        if (dice.chance(0.15)) {
            overload(heard);
        }
    }

    int rate() {
        return rate;
    }

    private float[] voice() {
        List<Clip> folder = corpus.voices.draw(dice);
        return new Talker(dice, rate, folder, corpus.laughs).talk(length);
    }

    private float[] farEnd() {
        float[] sound = dice.chance(0.06) ? surroundings.make() : voice();
        if (dice.chance(0.25)) {
            // A voice bot is silent between its sentences.
            return Effects.clip(Waves.scale(sound, dice.gain(-36, -15)), 1);
        }
        Waves.add(
                sound,
                dice.chance(0.25) ? surroundings.background() : dice.white(length),
                0,
                dice.chance(0.3) ? dice.gain(-40, -15) : dice.gain(-80, -40));
        return Effects.clip(Waves.scale(sound, dice.gain(-36, -15)), 1);
    }

    /** Two far talkers, each nearer to one side. */
    private List<float[]> bothSides() {
        float[] one = farEnd();
        float[] other = farEnd();
        double across = dice.chance(0.5) ? 0 : dice.between(0, 0.7);
        return List.of(Waves.add(one.clone(), other, 0, across), Waves.add(other, one, 0, across));
    }

    /** The loudspeaker is turned on late, or off for a while, though the far end plays all along. */
    private void unmute(float[] echo) {
        int from = dice.chance(0.7) ? 0 : dice.below(length / 2);
        int to = from + (int) ((length - from) * dice.between(0.15, 0.8));
        float gain = dice.chance(0.7) ? 0 : (float) dice.gain(-40, -15);
        for (int n = from; n < to; n++) {
            echo[n] *= gain;
        }
    }

    /** With {@code live}, the loudspeaker plays the near talker a moment later. */
    private float[] ownVoice() {
        float[] later = Waves.add(new float[length], near, samples(dice.between(0.012, 0.07)), dice.gain(-40, -20));
        return Effects.clip(later, 1);
    }

    private float[] nearEnd(boolean talks) {
        float[] sound = new float[length];
        if (talks) {
            float[] voice = dice.chance(0.5)
                    ? voice()
                    : room.hear(voice(), dice.between(0, 20)).whole();
            Waves.add(sound, voice, dice.chance(0.45) ? 0 : dice.below(length * 2 / 3), 1);
        }
        return dice.chance(0.5) ? Waves.add(sound, surroundings.background(), 0, dice.gain(-45, -6)) : sound;
    }

    /** What a laptop may do before any program gets the sound. No linear filter can follow any of it. */
    private void process(float[] echo) {
        if (dice.chance(0.12)) {
            float[] gains = new Handset(dice, rate).gainControl(Waves.add(echo.clone(), near, 0, 1));
            Waves.multiply(near, gains);
            Waves.multiply(echo, gains);
        }
        if (dice.chance(0.06)) {
            // It takes part of the echo out itself.
            new Handset(dice, rate).suppress(near, echo);
        }
        if (dice.chance(0.12)) {
            mangle(echo);
        }
    }

    /** A canceller of its own that fails, and a noise gate behind that, leave only shreds of the echo. */
    private void mangle(float[] echo) {
        double level = Math.sqrt(Levels.power(echo));
        float[] shreds = new float[length];
        for (double hertz = 250; hertz < top(7000); hertz *= 1.8) {
            float[] band = filter(Biquad.bandPass(hertz * dice.between(0.85, 1.1), 1.5), echo.clone());
            Waves.multiply(Waves.normalise(band), wander(length, dice.spread(0.05, 0.6), dice.between(6, 30)));
            Waves.add(shreds, flutter(band), 0, dice.gain(-15, 0));
        }
        float[] hiss = Waves.scale(dice.white(length), dice.gain(-20, 6));
        new Handset(dice, rate).suppress(Waves.normalise(shreds), hiss);
        Arrays.fill(echo, 0f);
        Waves.add(echo, Waves.normalise(shreds), 0, level);
    }

    /** Returns a sound whose delay wanders by up to a few milliseconds. */
    private float[] flutter(float[] sound) {
        float[] wandering = wander(length, dice.spread(0.2, 2), 20);
        int most = samples(dice.spread(0.0002, 0.004));
        float[] later = new float[length];
        for (int n = most + 1; n < length; n++) {
            float delay = most * Math.min(1, wandering[n]);
            int at = n - (int) delay;
            later[n] = sound[at] + delay % 1 * (sound[at - 1] - sound[at]);
        }
        return later;
    }

    /** A loudspeaker next to the microphone drives it into clipping, where the near talker alone would not. */
    private void overload(float[] sound) {
        double ceiling = Math.max(LEVEL * peak(near), peak(sound) * dice.gain(-15, -2));
        Effects.clip(sound, (float) ceiling);
    }

    private static double peak(float[] sound) {
        float peak = 0;
        for (float sample : sound) {
            peak = Math.max(peak, Math.abs(sample));
        }
        return peak;
    }

    /** The loudspeaker, its clock, the buffers on the way, and the room, in which something may move. */
    private float[] echo(double mostSeconds) {
        int delay = samples(dice.spread(0.003, mostSeconds));
        double drift = dice.chance(0.25) ? dice.between(-2e-4, 2e-4) : 0;
        float[] echo = new float[length];
        for (float[] side : far) {
            float[] played = loudspeaker(Waves.normalise(side.clone()));
            played = drift == 0 ? played : Waves.replay(played, 0, 1 + drift, length);
            played = far.size() == 1 && mostSeconds > 0.1 && dice.chance(0.2)
                    ? byAnswers(played, delay, mostSeconds)
                    : Waves.add(new float[length], played, delay + dice.below(samples(0.001)), 1);
            Waves.add(echo, inRoom(played, mostSeconds - (double) delay / rate), 0, Math.sqrt(Levels.power(side)));
        }
        return echo;
    }

    /** A player that starts anew after each pause gives each answer a delay of its own. */
    private float[] byAnswers(float[] played, int firstDelay, double mostSeconds) {
        float[] later = new float[length];
        int delay = firstDelay;
        int quiet = 0;
        for (int n = 0; n < length; n++) {
            quiet = Math.abs(played[n]) < 0.1 ? quiet + 1 : 0;
            if (quiet == samples(0.3) && dice.chance(0.7)) {
                delay = dice.chance(0.5)
                        ? samples(dice.spread(0.01, mostSeconds))
                        : Math.max(
                                samples(0.003),
                                Math.min(samples(mostSeconds), delay + samples(dice.between(-0.03, 0.03))));
            }
            if (n + delay < length) {
                later[n + delay] += played[n];
            }
        }
        return later;
    }

    private float[] inRoom(float[] played, double mostLaterSeconds) {
        double directDb = dice.between(-2, 22);
        float[] echo = room.place(played.clone(), directDb);
        if (dice.chance(0.3)) {
            int later = dice.below(samples(0.003 + (dice.chance(0.25) ? dice.between(0, mostLaterSeconds) : 0)));
            float[] moved = room.place(Waves.add(new float[length], played, later, dice.gain(-5, 5)), directDb);
            int from = dice.below(length);
            int fade = samples(dice.spread(0.02, 4));
            for (int n = from; n < length; n++) {
                echo[n] += Math.min(1, (n - from) / (float) fade) * (moved[n] - echo[n]);
            }
        }
        return echo;
    }

    private float[] loudspeaker(float[] sound) {
        if (dice.chance(0.3)) {
            Waves.multiply(sound, new Handset(dice, rate).gainControl(sound));
        }
        if (dice.chance(0.3)) {
            filter(Biquad.highPass(dice.spread(80, 400), 0.8), sound);
        }
        if (dice.chance(0.6)) {
            double upper = dice.spread(1.2, 8);
            double lower = upper * dice.between(0.5, 1);
            boolean hard = dice.chance(0.3);
            for (int n = 0; n < length; n++) {
                double size = sound[n] / (sound[n] > 0 ? upper : lower);
                sound[n] /= (float) (hard ? Math.max(1, Math.abs(size)) : Math.sqrt(1 + size * size));
            }
        }
        if (dice.chance(0.12)) {
            rattle(sound);
        }
        filter(Biquad.highPass(dice.spread(60, 600), 0.8), 1 + dice.below(2), sound);
        return new Effects(dice, rate).equalise(sound, dice.between(2, 12));
    }

    /** The case buzzes wherever the cone swings too far. */
    private void rattle(float[] sound) {
        double play = dice.between(0.8, 3);
        double gain = dice.gain(-20, 3);
        float[] buzz = new Effects(dice, rate).equalise(dice.white(length), 12);
        for (int n = 0; n < length; n++) {
            sound[n] += (float) (gain * Math.max(0, Math.abs(sound[n]) - play) * buzz[n]);
        }
    }
}
