package bnmf.enhancer.files.export;

import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.files.format.AudioWriter;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.Closeable;
import java.io.IOException;

/** A file in the making. Each of its sounds is written in turn and finished, and then it appears whole or not at all. */
public interface Output extends Closeable {
    /** Starts an output. Whatever stands in its way is found now, where that can be done. */
    static Output start(Request request) throws IOException {
        if (request.isOnlyChance()) {
            return new RecordedOutput(request);
        }
        return request.container().needsFfmpeg() ? new MuxedOutput(request) : new PlainOutput(request);
    }

    /** Returns the writer for the next sound, which has at most so many frames, or any number if they are negative. */
    AudioWriter next(PcmFormat format, long frames) throws IOException;

    /** Returns the whole file, to be committed. Closing this before that removes it, unless it is a recording. */
    PendingFile finish() throws IOException;
}
