package bnmf.enhancer;

import bnmf.enhancer.method.train.SoundTrainer;
import bnmf.enhancer.method.train.Trainer;
import bnmf.enhancer.method.train.TrainingSet;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.model.SourceModel.Kind;
import java.util.function.DoubleConsumer;

/**
 * Makes a model from recordings of one type of noise, of clean speech or of a sound to keep, as {@code enhancer train} does.
 *
 * <p>It keeps a sample of five minutes of all that is added, so time and memory are bounded. The same recordings in the
 * same order give the same model. A trainer is for one thread at a time, and that should not be an audio thread: a
 * minute of noise takes some seconds.
 */
public final class ModelTrainer {
    /** The frames of 16 ms that are trained on, unless another number is given: five minutes. */
    public static final int USUAL_FRAMES = TrainingSet.USUAL_CAPACITY;

    /** The variational iterations, unless another number is given. */
    public static final int USUAL_ITERATIONS = Trainer.USUAL_ITERATIONS;

    private static final long SEED = 1;

    private final Kind kind;
    private final String name;
    private final TrainingSet set;
    private final SoundTrainer sound;
    private Trainer trainer;

    private ModelTrainer(Kind kind, String name, int maxFrames, long seed) {
        SourceModel.checkName(name);
        this.kind = kind;
        this.name = name;
        set = new TrainingSet(maxFrames, seed);
        sound = new SoundTrainer(set);
        trainer = new Trainer(Trainer.usualVectors(kind), USUAL_ITERATIONS, seed);
    }

    /**
     * Starts a model of any kind, from a sample of at most so many frames of 16 ms. The seed decides the sample and the
     * start of training.
     *
     * @throws IllegalArgumentException if the name is unfit, or the number of frames is not positive
     */
    public static ModelTrainer of(Kind kind, String name, int maxFrames, long seed) {
        return new ModelTrainer(kind, name, maxFrames, seed);
    }

    /**
     * Starts a model of a noise, which {@link Enhancer#noiseTypes} will report under this name.
     *
     * @throws IllegalArgumentException if the name is blank, too long, or has a control character
     */
    public static ModelTrainer ofNoise(String name) {
        return of(Kind.NOISE, name, USUAL_FRAMES, SEED);
    }

    /**
     * Starts a model of a sound for {@code keepSounds}, such as a doorbell. Its recordings may have steady noise in them.
     *
     * @throws IllegalArgumentException if the name is blank, too long, or has a control character
     */
    public static ModelTrainer ofSound(String name) {
        return of(Kind.SOUND, name, USUAL_FRAMES, SEED);
    }

    /** Starts a model of speech, by one speaker or many. */
    public static ModelTrainer ofSpeech() {
        return of(Kind.SPEECH, "speech", USUAL_FRAMES, SEED);
    }

    /**
     * Sets the size of the basis, which is otherwise 32 for noise, 60 for speech and at most 16 for a sound.
     *
     * @throws IllegalArgumentException unless it is from 1 to {@link SourceModel#MAX_VECTORS}
     */
    public ModelTrainer vectors(int count) {
        trainer = new Trainer(count, trainer.iterations(), trainer.seed());
        return this;
    }

    /**
     * Sets the number of variational iterations, which is otherwise 100.
     *
     * @throws IllegalArgumentException unless it is positive
     */
    public ModelTrainer iterations(int count) {
        trainer = new Trainer(trainer.vectors(), count, trainer.seed());
        return this;
    }

    /**
     * Adds a whole recording of one channel. Its level does not matter, and its silences and the frames around a value
     * that is not finite are left out. The array is neither changed nor kept.
     *
     * @throws IllegalArgumentException if the rate is one that an {@link Enhancer} does not take, or a sound's recording is under a second
     */
    public ModelTrainer add(float[] recording, int sampleRate) {
        Blocks.checkSampleRate(sampleRate);
        if (kind == Kind.SOUND) {
            sound.add(recording, sampleRate);
        } else {
            set.add(recording, sampleRate);
        }
        return this;
    }

    /**
     * Trains a model on what has been added so far.
     *
     * @throws IllegalArgumentException if that has less than 16 ms of sound for each vector, or no sound to keep
     */
    public SourceModel train() {
        return train(bound -> {});
    }

    /** Does as {@link #train()}, and after each iteration reports the lower bound of an average frame's evidence. */
    public SourceModel train(DoubleConsumer progress) {
        return kind == Kind.SOUND
                ? sound.train(trainer, name, progress::accept)
                : trainer.train(kind, name, set, progress::accept);
    }

    /** Returns the number of frames in the sample so far. */
    public int frames() {
        return set.size();
    }
}
