package bnmf.enhancer.model;

import bnmf.enhancer.stft.Spectra;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What an enhancer has learned of the place where it listens: the noise that was sounding, and those that may return.
 * It holds only spectra that were steady for seconds, and no audio. It suits any sample rate. Instances are immutable.
 */
public final class Room {
    /** The most noises in a room. */
    public static final int MAX_NOISES = 64;

    /** A room of which nothing is known. */
    public static final Room EMPTY = new Room(List.of());

    private static final int VERSION = 1;

    /** Follows the kinds of {@link ModelFile}. */
    private static final int KIND = 4;

    private static final float LARGEST_VALUE = 1e12f;

    private final List<Noise> noises;

    /**
     * Creates a room from its parts.
     *
     * @throws IllegalArgumentException if there are too many
     */
    public Room(List<Noise> noises) {
        checkCount(noises.size());
        this.noises = List.copyOf(noises);
    }

    /** One steady noise. */
    public static final class Noise {
        private final float[] magnitudes;
        private final float familiarity;

        /**
         * Copies a noise from its parts.
         *
         * @throws IllegalArgumentException unless there are 257 magnitudes, and all values lie between 0 and 1e12
         */
        public Noise(float[] magnitudes, float familiarity) {
            if (magnitudes.length != Spectra.BINS) {
                throw new IllegalArgumentException("a noise has 257 magnitudes, not " + magnitudes.length);
            }
            this.magnitudes = magnitudes.clone();
            this.familiarity = checked(familiarity);
            for (float magnitude : this.magnitudes) {
                checked(magnitude);
            }
        }

        /** Returns the mean magnitudes from 0 to 8 kHz. Their RMS value is about that of the samples. */
        public float[] magnitudes() {
            return magnitudes.clone();
        }

        /**
         * Returns for how many seconds the noise has been heard, less what has faded. The noise that was sounding when
         * the room was taken has 0, and may be listed once more as one that is remembered.
         */
        public float familiarity() {
            return familiarity;
        }

        private static float checked(float value) {
            if (!(value >= 0 && value <= LARGEST_VALUE)) {
                throw new IllegalArgumentException("a noise's values lie between 0 and 1e12, not " + value);
            }
            return value;
        }
    }

    public List<Noise> noises() {
        return noises;
    }

    /**
     * Reads a room's file.
     *
     * @throws ModelException if it is not a whole room of a known version
     */
    public static Room read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in);
        }
    }

    /**
     * Reads a room from all that is left of a stream, which stays open.
     *
     * @throws ModelException if that is not a whole room of a known version
     */
    public static Room read(InputStream in) throws IOException {
        return Envelope.open(in, VERSION, Room::parse);
    }

    /** Returns the bytes of this room's file, about a thousand for each noise. The layout is in docs/formats.md. */
    public byte[] toBytes() {
        ByteBuffer file = Envelope.begin(VERSION, 4 * Integer.BYTES + noises.size() * (1 + Spectra.BINS) * Float.BYTES);
        file.putInt(KIND).putInt(Spectra.SAMPLE_RATE).putInt(Spectra.FRAME_SIZE).putInt(noises.size());
        for (Noise noise : noises) {
            ModelFile.put(file.putFloat(noise.familiarity), noise.magnitudes);
        }
        return Envelope.seal(file);
    }

    private static Room parse(ByteBuffer content) {
        if (content.getInt() != KIND) {
            throw new IllegalArgumentException("it does not hold a room");
        }
        ModelFile.checkGrid(content);
        int count = content.getInt();
        checkCount(count);
        List<Noise> noises = new ArrayList<>();
        for (int n = 0; n < count; n++) {
            float familiarity = content.getFloat();
            noises.add(new Noise(ModelFile.take(content, Spectra.BINS), familiarity));
        }
        return new Room(noises);
    }

    private static void checkCount(int count) {
        if (count < 0 || count > MAX_NOISES) {
            throw new IllegalArgumentException("a room has 0 to " + MAX_NOISES + " noises, not " + count);
        }
    }
}
