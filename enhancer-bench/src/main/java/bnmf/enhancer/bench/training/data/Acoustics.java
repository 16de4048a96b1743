package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.bench.synth.Biquad;
import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Generator;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.pcm.Levels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One room, measured or simulated, in which a scene's talkers and noises stand at their own distances. */
final class Acoustics extends Generator {
    private static final double LONGEST_SECONDS = 0.68;

    /** Of a room's response, the ear takes about the first 50 ms for the voice itself. The target fades out across them. */
    private static final double EARLY_SECONDS = 0.02;

    private static final double FADE_SECONDS = 0.045;

    /** Even across a hall, a talker who faces the microphone keeps about this ratio of direct to reverberant energy. */
    private static final double LEAST_DIRECT_DB = -9;

    private final @Nullable Clip measured;
    private final double reverberationSeconds;

    /** The distance in metres at which the room is as loud as the direct sound. */
    private final double criticalDistance;

    /** A sound as the microphone hears it, and the early part of that. */
    @SuppressWarnings("ArrayRecordComponent")
    record Heard(float[] whole, float[] early) {}

    Acoustics(Corpus corpus, Dice dice, int rate) {
        super(dice, rate);
        measured = corpus.rooms.isEmpty() || dice.chance(0.55) ? null : dice.pick(corpus.rooms.draw(dice));
        reverberationSeconds = dice.chance(0.5) ? dice.spread(0.15, 1.2) : dice.between(0.25, 0.9);
        criticalDistance = dice.spread(1, 3.5);
    }

    /** Returns the ratio of direct to reverberant energy, in dB, of a source so many metres away. */
    double directDbAt(double metres) {
        return Math.max(LEAST_DIRECT_DB, 20 * Math.log10(criticalDistance / metres));
    }

    /** Reverberates a noise in place. */
    float[] place(float[] noise, double directDb) {
        return Effects.convolve(noise, response(directDb));
    }

    /** Reverberates a voice, and keeps its power. */
    Heard hear(float[] voice, double directDb) {
        float[] response = response(directDb);
        float[] early = Arrays.copyOf(response, samples(EARLY_SECONDS + FADE_SECONDS));
        for (int n = 0; n < samples(FADE_SECONDS); n++) {
            early[early.length - 1 - n] *= (float) n / samples(FADE_SECONDS);
        }
        double power = Levels.power(voice);
        Heard heard = new Heard(Effects.convolve(voice.clone(), response), Effects.convolve(voice, early));
        double gain = Math.sqrt(power / (Levels.power(heard.early) + 1e-20));
        return new Heard(Waves.scale(heard.whole, gain), Waves.scale(heard.early, gain));
    }

    /** A measured response gives only the echoes, because few were taken with the flat source that a direct sound needs. */
    private float[] response(double directDb) {
        float[] echoes = measured == null ? simulated() : replayed(measured);
        Arrays.fill(echoes, 0, samples(dice.spread(0.0015, 0.006)), 0f);
        Waves.scale(Waves.normalise(echoes), Math.pow(10, -directDb / 20) / Math.sqrt(echoes.length));
        echoes[0] = 1;
        return echoes;
    }

    /** At another speed it is a room of another size, and a fade makes a hall into a room. */
    private float[] replayed(Clip room) {
        float[] recorded = room.read(new Clip.Part(0, room.length()), rate);
        double speed = dice.spread(0.75, 1.35);
        int length = Math.max(samples(0.01), Math.min(samples(LONGEST_SECONDS), (int) (recorded.length / speed)));
        return decay(Waves.replay(recorded, 0, speed, length), reverberationSeconds * dice.spread(0.4, 4));
    }

    /** Noise that dies away, sooner in the treble, and a few strong reflections from the nearest surfaces. */
    private float[] simulated() {
        int length = samples(Math.min(LONGEST_SECONDS, 0.06 + 0.8 * reverberationSeconds));
        double nepers = Math.log(1000);
        float[] bass = filter(Biquad.lowPass(dice.spread(500, 4000), 0.6), dice.white(length));
        float[] treble = filter(Biquad.lowPass(dice.spread(3500, top(7500)), 0.6), dice.white(length));
        float[] echoes = Waves.add(
                decay(bass, reverberationSeconds / nepers),
                decay(treble, dice.between(0.4, 1) * reverberationSeconds / nepers),
                0,
                dice.gain(-6, 6));
        int buildUp = samples(dice.spread(0.003, 0.03));
        for (int n = 0; n < buildUp; n++) {
            echoes[n] *= (float) n / buildUp;
        }
        float[] reflections = new float[samples(0.06)];
        for (int count = 2 + dice.below(14); count > 0; count--) {
            double seconds = dice.spread(0.002, 0.059);
            reflections[samples(seconds)] += (float) (dice.gaussian() / (1 + seconds / 0.01));
        }
        filter(Biquad.lowPass(dice.spread(2000, top(7500)), 0.6), reflections);
        double even = Math.sqrt((double) length / reflections.length);
        return Waves.add(Waves.normalise(echoes), Waves.normalise(reflections), 0, even * dice.gain(-12, 4));
    }
}
