package bnmf.enhancer.files.format;

import java.io.IOException;

/** Writes a stream of audio. It does not own what it writes to. */
public interface AudioWriter {
    /** Writes {@code frames} interleaved frames, starting at index {@code offset}. */
    void write(float[] samples, int offset, int frames) throws IOException;

    /** Writes what is held back, and completes the header if that can still be reached. */
    void finish() throws IOException;

    /** Returns how many samples lay past full scale and were saturated. */
    long clipped();
}
