package bnmf.enhancer.method.train;

import static bnmf.enhancer.stft.Spectra.BINS;
import static java.util.stream.Collectors.toList;

import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.method.Partials;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.model.SourceModel.Kind;
import bnmf.enhancer.stft.Spectra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Learns a sound that is to be kept, by BNMF on the maps of its {@link Partials}. Its recordings may have steady noise in them. */
public final class SoundTrainer {
    /** A recording needs a second, so that its noise can be told from the sound. */
    private static final int LEAST_FRAMES = 60;

    /** The sound must last for 0.15 s in all. */
    private static final int LEAST_SOUNDING = 10;

    /** The steady noise in a bin is what a tenth of the frames stay under, times this. */
    private static final float FLOOR_BIAS = 2.7f;

    /** Noise has peaks too, but none that holds still for so many frames. */
    private static final int STILL_FRAMES = 2;

    /** What is 26 dB under the loudest tone of a recording is no part of the sound. */
    private static final float FAINTEST = 0.05f;

    /** A map's tones are given so many times the counts of an average bin of other training data. */
    private static final float EMPHASIS = 10;

    /** A vector that is flatter than this, or has less than that share of the largest activation, has learned nothing. */
    private static final float LEAST_PEAK = 0.04f;

    private static final float LEAST_USE = 0.01f;

    private final TrainingSet set;
    private final List<Float> masses = new ArrayList<>();

    public SoundTrainer(TrainingSet set) {
        this.set = set;
    }

    /**
     * Adds the frames of a recording in which the sound is heard.
     *
     * @throws IllegalArgumentException if it is too short
     */
    public void add(float[] recording, int sampleRate) {
        float[][] frames = Arrays.stream(Spectra.magnitudesOf(recording, sampleRate))
                .filter(frame -> Float.isFinite(Sums.total(frame)))
                .toArray(float[][]::new);
        if (frames.length < LEAST_FRAMES) {
            throw new IllegalArgumentException(
                    "it is too short; record at least a second, with a pause before or after the sound");
        }
        float[] floor = floorOf(frames);
        Partials partials = new Partials();
        float[][] maps = new float[frames.length][Spectra.PADDED_BINS];
        float[] strongest = new float[frames.length];
        float loudest = 0;
        for (int t = 0; t < frames.length; t++) {
            partials.find(frames[t], floor);
            strongest[t] = partials.draw((bin, still) -> still >= STILL_FRAMES, maps[t]);
            loudest = Math.max(loudest, strongest[t]);
        }
        for (int t = 0; t < frames.length; t++) {
            float mass = Sums.total(maps[t]);
            if (mass > 0.8f && strongest[t] > FAINTEST * loudest) {
                masses.add(mass);
                Spectra.add(EMPHASIS - 1, maps[t].clone(), maps[t]);
                set.offer(maps[t]);
            }
        }
    }

    /**
     * Returns the model. Its activation shape is how many tones the sound has at least.
     *
     * @throws IllegalArgumentException if the recordings have no such sound
     */
    public SourceModel train(Trainer trainer, String name, Trainer.Progress progress) {
        if (masses.size() < LEAST_SOUNDING) {
            throw new IllegalArgumentException(
                    "there is nothing but steady noise in it, or a sound with no tone that holds still;"
                            + " record the sound itself, with a pause before or after");
        }
        SourceModel all = new Trainer(Math.min(trainer.vectors(), set.size()), trainer.iterations(), trainer.seed())
                .train(Kind.SOUND, name, set, progress);
        float[] uses = all.activationMean();
        List<Integer> learned = IntStream.range(0, all.vectors())
                .filter(i -> uses[i] > LEAST_USE * largest(uses) && largest(all.basisMean(i)) > LEAST_PEAK)
                .boxed()
                .collect(toList());
        if (learned.isEmpty()) {
            throw new IllegalArgumentException("its tones are too many and too changeable to be learned");
        }
        float[] activations = new float[learned.size()];
        for (int i = 0; i < activations.length; i++) {
            activations[i] = uses[learned.get(i)];
        }
        return new SourceModel(
                Kind.SOUND,
                name,
                Spectra.SAMPLE_RATE,
                learned.stream().map(all::basisMean).toArray(float[][]::new),
                learned.stream().map(all::basisShape).toArray(float[][]::new),
                activations,
                masses.stream().sorted().skip(masses.size() / 4).findFirst().orElse(1f));
    }

    private static float[] floorOf(float[][] frames) {
        float[] floor = Spectra.create();
        float[] column = new float[frames.length];
        for (int k = 0; k < BINS; k++) {
            for (int t = 0; t < frames.length; t++) {
                column[t] = frames[t][k];
            }
            Arrays.sort(column);
            floor[k] = FLOOR_BIAS * column[frames.length / 10];
        }
        return floor;
    }

    private static float largest(float[] values) {
        float largest = 0;
        for (float value : values) {
            largest = Math.max(largest, value);
        }
        return largest;
    }
}
