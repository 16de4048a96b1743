package bnmf.enhancer.bench.naming;

import bnmf.enhancer.bench.naming.Library.Source;
import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.naming.NoiseType;
import bnmf.enhancer.stft.Spectra;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Mixes the classifier's examples. Each depends only on the seed and its own number. */
public final class Dataset {
    /** The sources are dealt into so many parts, each of which is held out in turn. */
    public static final int FOLDS = 4;

    private static final int LENGTH = Waves.samples(10);
    private static final List<NoiseType> TYPES = List.of(NoiseType.values());

    /** The bins of an input at 8 kHz. */
    private static final int TELEPHONE_BINS = Spectra.BINS / 2 + 1;

    private final Kernels kernels;
    private final List<Source> sources;
    private final List<float[]> speech;
    private final long seed;

    /** Takes noises in the order of their types, and clean speech at 16 kHz. */
    public Dataset(Kernels kernels, List<Source> sources, List<float[]> speech, long seed) {
        this.kernels = kernels;
        this.sources = sources;
        this.speech = speech;
        this.seed = seed;
    }

    /** Returns the number of recorded sources. */
    public int sources() {
        return sources.size();
    }

    /** Returns an example to train on. The types take turns. */
    public Example training(int number) {
        Dice dice = dice(number);
        NoiseType type = TYPES.get(number % TYPES.size());
        boolean faint = type == NoiseType.OTHER && dice.chance(0.2);
        NoiseType heard = faint ? dice.pick(TYPES) : type;
        int source = dice.chance(madeShare(heard)) ? Example.MADE : draw(dice, heard);
        float[] noise = sound(dice, heard, source);
        if (dice.chance(0.4)) {
            // Few places have one noise alone. The second is made, so that no recording strays into another fold.
            NoiseType behind = dice.pick(TYPES);
            double gain = heard == NoiseType.OTHER ? dice.gain(-35, -18) : dice.gain(-22, -8);
            Waves.add(noise, sound(dice, behind, Example.MADE), 0, gain);
        }
        noise = Waves.normalise(new Effects(dice, Waves.RATE).equalise(noise, 5));
        if (faint || dice.chance(0.8)) {
            Waves.add(noise, talker(dice), 0, faint ? dice.gain(27, 55) : dice.gain(-6, dice.chance(0.7) ? 6 : 18));
        }
        if (dice.chance(0.3)) {
            // The microphone's own hiss, or that of 16 bits.
            Waves.add(Waves.normalise(noise), dice.white(LENGTH), 0, dice.gain(-70, -40));
        }
        Waves.scale(Waves.normalise(noise), 0.03);
        int fold = source == Example.MADE ? Example.MADE : source % FOLDS;
        return Example.of(kernels, type, fold, noise, dice.chance(0.15), dice.chance(0.1) ? TELEPHONE_BINS : Spectra.BINS);
    }

    /** Returns a source as it was recorded, under speech at 0 dB. */
    public Example test(int source) {
        Dice dice = dice(-1 - source);
        float[] noise = Waves.normalise(clip(dice, sources.get(source), 1));
        Waves.scale(Waves.add(noise, talker(dice), 0, 1), 0.03);
        return Example.of(kernels, sources.get(source).type(), source % FOLDS, noise, false, Spectra.BINS);
    }

    /** The fewer recordings a type has, the more of it is made. No recordings could cover all that is other. */
    private static double madeShare(NoiseType type) {
        return switch (type) {
            case BABBLE, TRAFFIC, OTHER -> 0.45;
            case MACHINES, WIND -> 0.3;
            case WATER -> 0.2;
        };
    }

    /** Neighbouring seeds start alike, so the number is spread over all the bits. */
    private Dice dice(int number) {
        return new Dice(new SplittableRandom(seed * 1_000_003 + number).nextLong());
    }

    /** A long source has more to teach than a short one, but not in proportion. */
    private int draw(Dice dice, NoiseType type) {
        int[] candidates = IntStream.range(0, sources.size())
                .filter(n -> sources.get(n).type() == type)
                .toArray();
        while (true) {
            int candidate = candidates[dice.below(candidates.length)];
            if (dice.chance(Math.sqrt(sources.get(candidate).seconds() / 60))) {
                return candidate;
            }
        }
    }

    /** Returns a noise of unit power. */
    private float[] sound(Dice dice, NoiseType type, int source) {
        return source == Example.MADE
                ? new MadeNoise(dice, LENGTH).of(type, speech)
                : Waves.normalise(clip(dice, sources.get(source), dice.spread(0.8, 1.25)));
    }

    private static float[] clip(Dice dice, Source source, double speed) {
        float[] clip = dice.pick(source.clips());
        return Waves.replay(clip, dice.below(clip.length), speed, LENGTH);
    }

    private float[] talker(Dice dice) {
        float[] voice = dice.pick(speech);
        return Waves.normalise(Waves.replay(voice, dice.below(voice.length), dice.spread(0.9, 1.1), LENGTH));
    }
}
