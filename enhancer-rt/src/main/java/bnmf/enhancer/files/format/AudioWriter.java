package bnmf.enhancer.files.format;

import java.io.IOException;

/** Writes a stream of audio. It does not own what it writes to. */
public interface AudioWriter {
    /** Writes {@code frames} interleaved frames, starting at index {@code offset}. */
    void write(float[] samples, int offset, int frames) throws IOException;

    /** Writes what is held back, and completes the header if that can still be reached. */
    void finish() throws IOException;

    /** Says whether it stores floats, which may lie past full scale. Integers saturate. */
    default boolean keepsFloats() {
        return false;
    }
}
