package bnmf.enhancer.model;

import java.nio.charset.StandardCharsets;

/**
 * What training learned of one sound source: the gamma posterior of its basis matrix B, and two statistics of its
 * activations V. Instances are immutable.
 */
public final class SourceModel {
    /** The most basis vectors that a model may have. */
    public static final int MAX_VECTORS = 1024;

    /** The longest name, in bytes of UTF-8. */
    private static final int MAX_NAME_BYTES = 255;

    /** Far past what training gives, and far enough inside the range of a float for any product of a frame. */
    private static final float SMALLEST_VALUE = 1e-12f;

    private static final float LARGEST_VALUE = 1e12f;

    /** What a model stands for. */
    public enum Kind {
        SPEECH,
        NOISE,
        /** A sound that is kept. Its vectors are of a map of tones, not of bins. */
        SOUND
    }

    private final Kind kind;
    private final String name;
    private final int sampleRate;
    private final float[][] basisMean;
    private final float[][] basisShape;
    private final float[] activationMean;
    private final float activationShape;
    private final float[] periods;

    /**
     * Copies a model from its parts. Matrices have a row for each vector and a column for each bin of a frame.
     *
     * @throws IllegalArgumentException if sizes disagree, the name is unfit, or a value is not positive and finite
     */
    public SourceModel(
            Kind kind,
            String name,
            int sampleRate,
            float[][] basisMean,
            float[][] basisShape,
            float[] activationMean,
            float activationShape) {
        this(kind, name, sampleRate, basisMean, basisShape, activationMean, activationShape, new float[0]);
    }

    /**
     * The same for a sound that comes in pulses, with any of these periods in seconds.
     *
     * @throws IllegalArgumentException also if it is no sound, or a period is not from 0.1 to 2 s
     */
    public SourceModel(
            Kind kind,
            String name,
            int sampleRate,
            float[][] basisMean,
            float[][] basisShape,
            float[] activationMean,
            float activationShape,
            float[] periods) {
        for (float period : periods) {
            require(kind == Kind.SOUND && period >= 0.1f && period <= 2, "only a sound has periods, of 0.1 to 2 s");
        }
        this.periods = periods.clone();
        checkName(name);
        int vectors = activationMean.length;
        require(vectors >= 1 && vectors <= MAX_VECTORS, "a model has 1 to " + MAX_VECTORS + " vectors");
        require(basisMean.length == vectors && basisShape.length == vectors, "the numbers of vectors disagree");
        require(sampleRate > 0 && basisMean[0].length > 1, "the rate and the frame size must be positive");
        this.kind = kind;
        this.name = name;
        this.sampleRate = sampleRate;
        this.basisMean = checkedCopy(basisMean, basisMean[0].length);
        this.basisShape = checkedCopy(basisShape, basisMean[0].length);
        this.activationMean = checkedCopy(activationMean);
        this.activationShape = checked(activationShape);
    }

    /**
     * Checks that text can name a model.
     *
     * @throws IllegalArgumentException if it is blank, too long, or has a control character
     */
    public static void checkName(String name) {
        require(
                !name.codePoints().allMatch(Character::isWhitespace)
                        && name.getBytes(StandardCharsets.UTF_8).length <= MAX_NAME_BYTES
                        && name.chars().noneMatch(Character::isISOControl),
                "a model's name takes 1 to " + MAX_NAME_BYTES + " bytes and no control characters");
    }

    public Kind kind() {
        return kind;
    }

    /** Returns the name under which the classifier reports this source. */
    public String name() {
        return name;
    }

    /** Returns the rate of the training audio, in hertz. */
    public int sampleRate() {
        return sampleRate;
    }

    /** Returns the samples in a frame of the training audio. */
    public int frameSize() {
        return 2 * (basisMean[0].length - 1);
    }

    /** Returns the number of basis vectors: the paper's I. */
    public int vectors() {
        return activationMean.length;
    }

    /** Returns E[B] for one vector, by bin. */
    public float[] basisMean(int vector) {
        return basisMean[vector].clone();
    }

    /** Returns the posterior shapes of one vector, by bin. */
    public float[] basisShape(int vector) {
        return basisShape[vector].clone();
    }

    /** Returns each vector's mean activation over the training frames. Only their proportions matter. */
    public float[] activationMean() {
        return activationMean.clone();
    }

    /** Returns the mean posterior shape of the training activations: the learned phi of section III-C. */
    public float activationShape() {
        return activationShape;
    }

    /** Returns the seconds from one pulse to the next, in each rhythm that a sound may have. With none, any rhythm will do. */
    public float[] periods() {
        return periods.clone();
    }

    private static float[][] checkedCopy(float[][] matrix, int bins) {
        float[][] copy = new float[matrix.length][];
        for (int i = 0; i < matrix.length; i++) {
            require(matrix[i].length == bins, "the numbers of bins disagree");
            copy[i] = checkedCopy(matrix[i]);
        }
        return copy;
    }

    private static float[] checkedCopy(float[] values) {
        float[] copy = values.clone();
        for (float value : copy) {
            checked(value);
        }
        return copy;
    }

    private static float checked(float value) {
        require(value >= SMALLEST_VALUE && value <= LARGEST_VALUE, "a model's values lie between 1e-12 and 1e12");
        return value;
    }

    private static void require(boolean condition, String rule) {
        if (!condition) {
            throw new IllegalArgumentException(rule);
        }
    }
}
