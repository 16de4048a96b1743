package bnmf.enhancer.network;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Reads the networks and models that lie in the jar. */
public final class BuiltInFile {
    private BuiltInFile() {}

    /** Makes something of a file's bytes. */
    public interface Reader<T> {
        T read(InputStream in) throws IOException;
    }

    public static <T> T read(String name, Reader<T> reader) {
        try (InputStream in = BuiltInFile.class.getResourceAsStream("/bnmf/enhancer/model/" + name)) {
            if (in == null) {
                throw new IllegalStateException("the jar lacks " + name);
            }
            return reader.read(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
