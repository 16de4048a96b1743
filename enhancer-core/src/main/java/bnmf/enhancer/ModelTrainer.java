package bnmf.enhancer;

import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.model.SourceModel.Kind;
import bnmf.enhancer.train.Trainer;
import bnmf.enhancer.train.TrainingSet;

/**
 * Makes a model from recordings of one type of noise, or of clean speech, as {@code enhancer train} does.
 *
 * <p>It keeps a sample of five minutes of all that is added, so time and memory are bounded. The same recordings in the
 * same order give the same model. A trainer is for one thread at a time, and that should not be an audio thread: a
 * minute of noise takes some seconds.
 */
public final class ModelTrainer {
    private static final long SEED = 1;

    private final Kind kind;
    private final String name;
    private final TrainingSet set = new TrainingSet(TrainingSet.USUAL_CAPACITY, SEED);
    private Trainer trainer;

    private ModelTrainer(Kind kind, String name) {
        SourceModel.checkName(name);
        this.kind = kind;
        this.name = name;
        trainer = new Trainer(Trainer.usualVectors(kind), Trainer.USUAL_ITERATIONS, SEED);
    }

    /**
     * Starts a model of a noise, which {@link Enhancer#noiseTypes} will report under this name.
     *
     * @throws IllegalArgumentException if the name is blank, too long, or has a control character
     */
    public static ModelTrainer ofNoise(String name) {
        return new ModelTrainer(Kind.NOISE, name);
    }

    /** Starts a model of speech, by one speaker or many. */
    public static ModelTrainer ofSpeech() {
        return new ModelTrainer(Kind.SPEECH, "speech");
    }

    /**
     * Sets the size of the basis, which is otherwise 32 for noise and 60 for speech.
     *
     * @throws IllegalArgumentException unless it is from 1 to {@link SourceModel#MAX_VECTORS}
     */
    public ModelTrainer vectors(int count) {
        trainer = new Trainer(count, trainer.iterations(), SEED);
        return this;
    }

    /**
     * Sets the number of variational iterations, which is otherwise 100.
     *
     * @throws IllegalArgumentException unless it is positive
     */
    public ModelTrainer iterations(int count) {
        trainer = new Trainer(trainer.vectors(), count, SEED);
        return this;
    }

    /**
     * Adds a whole recording of one channel. Its level does not matter, and its silences and the frames around a value
     * that is not finite are left out. The array is neither changed nor kept.
     *
     * @throws IllegalArgumentException if the rate is one that an {@link Enhancer} does not take
     */
    public ModelTrainer add(float[] recording, int sampleRate) {
        Enhancer.checkSampleRate(sampleRate);
        set.add(recording, sampleRate);
        return this;
    }

    /**
     * Trains a model on what has been added so far.
     *
     * @throws IllegalArgumentException if that has less than 16 ms of sound for each vector
     */
    public SourceModel train() {
        return trainer.train(kind, name, set, bound -> {});
    }
}
