package bnmf.enhancer.files.export;

import bnmf.enhancer.files.PendingFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Hidden files beside an output, which go when this is closed or the program ends. */
final class Scratch implements Closeable {
    private final Request request;
    private final List<PendingFile> files = new ArrayList<>();

    Scratch(Request request) {
        this.request = request;
    }

    PendingFile create() throws IOException {
        PendingFile file = new PendingFile(request.target(), request.privacy());
        files.add(file);
        return file;
    }

    Path write(byte[] content) throws IOException {
        PendingFile file = create();
        Channels.newOutputStream(file.channel()).write(content);
        return file.path();
    }

    @Override
    public void close() throws IOException {
        for (PendingFile file : files) {
            file.close();
        }
    }
}
