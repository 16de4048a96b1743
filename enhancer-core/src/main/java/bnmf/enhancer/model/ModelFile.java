package bnmf.enhancer.model;

import bnmf.enhancer.model.SourceModel.Kind;
import bnmf.enhancer.stft.Spectra;
import java.io.IOException;
import java.io.InputStream;
import java.nio.Buffer;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads and writes model files. Their layout is in docs/formats.md. */
public final class ModelFile {
    /** Later versions changed only the refiner, so speech and noise models are written as earlier releases read them. */
    private static final int SOURCE_VERSION = 1;

    private static final int NEWEST_VERSION = 4;
    private static final int SPEECH = 1;
    private static final int NOISE = 2;
    private static final int REFINER = 3;

    /** A {@link Room} has the kind before. */
    private static final int SOUND = 5;

    private ModelFile() {}

    /**
     * Reads a model of speech, a noise or a sound.
     *
     * @throws ModelException if the file is not a whole model of a known version
     */
    public static SourceModel read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in);
        }
    }

    /**
     * Reads a model of speech, a noise or a sound from all that is left of a stream, which stays open.
     *
     * @throws ModelException if that is not a whole model of a known version
     */
    public static SourceModel read(InputStream in) throws IOException {
        return Envelope.open(in, NEWEST_VERSION, ModelFile::parse);
    }

    /**
     * Reads a refiner.
     *
     * @throws ModelException if the file is not a whole refiner of a known version
     */
    public static RefinerModel readRefiner(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return readRefiner(in);
        }
    }

    /**
     * Reads a refiner from all that is left of a stream, which stays open.
     *
     * @throws ModelException if that is not a whole refiner of a known version
     */
    public static RefinerModel readRefiner(InputStream in) throws IOException {
        return Envelope.open(in, NEWEST_VERSION, ModelFile::parseRefiner);
    }

    /** Returns the bytes of a model's file. */
    public static byte[] toBytes(SourceModel model) {
        byte[] name = model.name().getBytes(StandardCharsets.UTF_8);
        int bins = model.frameSize() / 2 + 1;
        int floats = 1 + model.vectors() * (1 + 2 * bins) + model.periods().length;
        ByteBuffer file = Envelope.begin(SOURCE_VERSION, 4 * Integer.BYTES + 1 + name.length + floats * Float.BYTES);
        file.putInt(
                        switch (model.kind()) {
                            case SPEECH -> SPEECH;
                            case NOISE -> NOISE;
                            case SOUND -> SOUND;
                        })
                .putInt(model.sampleRate())
                .putInt(model.frameSize())
                .putInt(model.vectors())
                .put((byte) name.length)
                .put(name)
                .putFloat(model.activationShape());
        put(file, model.activationMean());
        for (int i = 0; i < model.vectors(); i++) {
            put(file, model.basisMean(i));
            put(file, model.basisShape(i));
        }
        put(file, model.periods());
        return Envelope.seal(file);
    }

    /** Returns the bytes of a refiner's file. */
    public static byte[] toBytes(RefinerModel model) {
        short[] weights = model.weights();
        ByteBuffer file = Envelope.begin(model.version(), 3 * Integer.BYTES + weights.length * Short.BYTES);
        file.putInt(REFINER)
                .putInt(Spectra.SAMPLE_RATE)
                .putInt(Spectra.FRAME_SIZE)
                .asShortBuffer()
                .put(weights);
        skip(file, weights.length * Short.BYTES);
        return Envelope.seal(file);
    }

    private static RefinerModel parseRefiner(ByteBuffer content) {
        if (content.getInt() != REFINER) {
            throw new IllegalArgumentException("it does not hold a refiner");
        }
        checkGrid(content);
        short[] weights = new short[content.remaining() / Short.BYTES];
        content.asShortBuffer().get(weights);
        skip(content, weights.length * Short.BYTES);
        return new RefinerModel(weights);
    }

    private static SourceModel parse(ByteBuffer content) {
        Kind kind = switch (content.getInt()) {
            case SPEECH -> Kind.SPEECH;
            case NOISE -> Kind.NOISE;
            case SOUND -> Kind.SOUND;
            default -> throw new IllegalArgumentException("it holds no speech, noise or sound");
        };
        int sampleRate = content.getInt();
        int frameSize = content.getInt();
        int vectors = content.getInt();
        if (frameSize < 2 || frameSize % 2 != 0 || vectors < 1 || vectors > SourceModel.MAX_VECTORS) {
            throw new IllegalArgumentException("it claims " + vectors + " vectors for frames of " + frameSize);
        }
        byte[] name = new byte[Byte.toUnsignedInt(content.get())];
        content.get(name);
        float activationShape = content.getFloat();
        float[] activationMean = take(content, vectors);
        float[][] mean = new float[vectors][];
        float[][] shape = new float[vectors][];
        for (int i = 0; i < vectors; i++) {
            mean[i] = take(content, frameSize / 2 + 1);
            shape[i] = take(content, frameSize / 2 + 1);
        }
        return new SourceModel(
                kind,
                new String(name, StandardCharsets.UTF_8),
                sampleRate,
                mean,
                shape,
                activationMean,
                activationShape,
                take(content, kind == Kind.SOUND ? content.remaining() / Float.BYTES : 0));
    }

    static void checkGrid(ByteBuffer content) {
        if (content.getInt() != Spectra.SAMPLE_RATE || content.getInt() != Spectra.FRAME_SIZE) {
            throw new IllegalArgumentException("it is not for 16000 Hz and frames of 512");
        }
    }

    static void put(ByteBuffer file, float[] values) {
        for (float value : values) {
            file.putFloat(value);
        }
    }

    static float[] take(ByteBuffer content, int count) {
        if (count > content.remaining() / Float.BYTES) {
            throw new BufferUnderflowException();
        }
        float[] values = new float[count];
        content.asFloatBuffer().get(values);
        skip(content, count * Float.BYTES);
        return values;
    }

    private static void skip(Buffer buffer, int count) {
        buffer.position(buffer.position() + count);
    }
}
