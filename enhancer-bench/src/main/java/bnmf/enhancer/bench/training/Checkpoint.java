package bnmf.enhancer.bench.training;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.PendingFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** All that a run needs to go on: where it is in its plan and its dataset, and the arrays of the weights and the optimiser. */
record Checkpoint(long seed, int update, int pass) {
    private static final int SIGNATURE_AND_VERSION = 0x52434b05;
    private static final int HEADER_BYTES = 20;

    /** Writes the file whole or not at all. */
    void write(Path file, List<float[]> arrays) {
        ByteBuffer bytes = ByteBuffer.allocate(size(arrays));
        bytes.putInt(SIGNATURE_AND_VERSION).putLong(seed).putInt(update).putInt(pass);
        FloatBuffer floats = bytes.asFloatBuffer();
        arrays.forEach(floats::put);
        PendingFile.write(file, bytes.array());
    }

    /** Reads a file into the arrays. */
    static Checkpoint read(Path file, List<float[]> arrays) {
        try {
            ByteBuffer bytes =
                    ByteBuffer.wrap(Files.size(file) == size(arrays) ? Files.readAllBytes(file) : new byte[4]);
            if (bytes.getInt() != SIGNATURE_AND_VERSION) {
                throw new UserError(file + ": not a checkpoint of this network; move it away to start afresh");
            }
            Checkpoint checkpoint = new Checkpoint(bytes.getLong(), bytes.getInt(), bytes.getInt());
            FloatBuffer floats = bytes.asFloatBuffer();
            arrays.forEach(floats::get);
            return checkpoint;
        } catch (IOException e) {
            throw UserError.about(file, e);
        }
    }

    private static int size(List<float[]> arrays) {
        return HEADER_BYTES
                + Float.BYTES * arrays.stream().mapToInt(array -> array.length).sum();
    }
}
