package bnmf.enhancer.files.format;

import java.io.IOException;

/** A writer whose file can be made whole at any time, and then go on growing. */
public interface GrowingWriter extends AudioWriter {
    /** Makes the header state the sound that the file holds so far. */
    void updateHeader() throws IOException;
}
