package bnmf.enhancer.files.export;

import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.files.format.AudioWriter;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;

/** WAV, AIFF or FLAC, which are written here. */
final class PlainOutput implements Output {
    private final Container container;
    private final Tags tags;
    private final PendingFile file;

    PlainOutput(Request request) throws IOException {
        container = request.container();
        tags = request.input().tags();
        file = new PendingFile(request.target(), request.privacy());
    }

    @Override
    public AudioWriter next(PcmFormat format, long frames) throws IOException {
        return container.writer(file.channel(), format, frames, tags);
    }

    @Override
    public PendingFile finish() {
        return file;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
