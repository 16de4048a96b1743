package bnmf.enhancer.files.batch;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.files.export.Output;
import bnmf.enhancer.files.export.Request;
import bnmf.enhancer.files.format.AudioWriter;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The file of what was taken out of the sounds. Its failures are {@link UserError}s that name it. */
final class Residue implements AutoCloseable {
    private final Request request;
    private final Output output;
    private @Nullable PcmFormat format;
    private @Nullable AudioWriter writer;
    private @Nullable PendingFile finished;
    private float[] difference = new float[0];

    /** A step of writing. */
    private interface Step {
        void take() throws IOException;
    }

    Residue(Request request) {
        this.request = request;
        try {
            output = Output.start(request);
        } catch (IOException e) {
            throw UserError.about(request.target(), e);
        }
    }

    /** Says whether its format has room for one of the input's sounds. */
    boolean holds(int sound) {
        return request.sounds().contains(sound);
    }

    void startSound(PcmFormat ofSound, long frames) {
        format = ofSound;
        attempt(() -> writer = output.next(ofSound, frames));
    }

    /** The cleaned samples count as they are stored, so that two files of integers add up to the input exactly. */
    void write(float[] original, float[] cleaned, int frames) {
        int count = frames * Objects.requireNonNull(format).channels();
        Encoding stored = format.encoding().linear();
        difference = difference.length < count ? new float[original.length] : difference;
        for (int n = 0; n < count; n++) {
            difference[n] = original[n] - stored.round(cleaned[n]);
        }
        attempt(() -> Objects.requireNonNull(writer).write(difference, 0, frames));
    }

    void endSound() {
        AudioWriter ending = Objects.requireNonNull(writer);
        attempt(ending::finish);
        if (ending.clipped() > 0) {
            request.warnings().accept(ending.clipped() + " samples were clipped at full scale");
        }
    }

    /** Does all that may well fail, and leaves the file hidden. */
    void finish() {
        attempt(() -> finished = output.finish());
    }

    void commit() {
        attempt(() -> Objects.requireNonNull(finished).commit(request.replaces()));
    }

    @Override
    public void close() {
        attempt(output::close);
    }

    private void attempt(Step step) {
        try {
            step.take();
        } catch (IOException e) {
            throw UserError.about(request.target(), e);
        }
    }
}
