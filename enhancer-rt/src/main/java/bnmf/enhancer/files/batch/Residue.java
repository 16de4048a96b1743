package bnmf.enhancer.files.batch;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.files.export.NormalisedOutput;
import bnmf.enhancer.files.export.Output;
import bnmf.enhancer.files.export.Request;
import bnmf.enhancer.files.format.AudioWriter;
import bnmf.enhancer.files.loudness.FullScaleLimiter;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The file of what was taken out of the sounds. Its failures are {@link UserError}s that name it. */
final class Residue implements AutoCloseable {
    private final Request request;
    private final Output output;
    private final boolean isScaled;
    private @Nullable PcmFormat format;
    private @Nullable AudioWriter writer;
    private @Nullable PendingFile finished;
    private @Nullable FullScaleLimiter limiter;
    private int toSkip;
    private float[] difference = new float[0];

    /** A step of writing. */
    private interface Step {
        void take() throws IOException;
    }

    /** Takes the output of the cleaned sounds if that changes their gain, so that the two still add up; or else null. */
    Residue(Request request, @Nullable NormalisedOutput cleaned) {
        this.request = request;
        isScaled = cleaned != null;
        try {
            output = cleaned == null ? Output.start(request) : cleaned.follower(request);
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
        // Where the input is near full scale and the speech has the other sign, the noise lies past it.
        limiter = Objects.requireNonNull(writer).keepsFloats() ? null : new FullScaleLimiter(ofSound);
        toSkip = limiter == null ? 0 : limiter.delay();
    }

    /** The cleaned samples count as they are stored, so that two files of integers add up to the input exactly. */
    void write(float[] original, float[] cleaned, int frames) {
        int count = frames * Objects.requireNonNull(format).channels();
        Encoding stored = isScaled ? Encoding.FLOAT_32 : format.encoding().linear();
        difference = difference.length < count ? new float[original.length] : difference;
        for (int n = 0; n < count; n++) {
            difference[n] = original[n] - stored.round(cleaned[n]);
        }
        store(difference, frames);
    }

    void endSound() {
        if (limiter != null) {
            store(new float[limiter.delay() * Objects.requireNonNull(format).channels()], limiter.delay());
            if (limiter.hasWorked()) {
                request.warnings()
                        .accept("it is lowered where it would pass full scale, so there the two files do not add up");
            }
        }
        attempt(Objects.requireNonNull(writer)::finish);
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

    private void store(float[] samples, int frames) {
        if (limiter != null) {
            limiter.process(samples, frames);
        }
        int skipped = Math.min(toSkip, frames);
        toSkip -= skipped;
        int first = skipped * Objects.requireNonNull(format).channels();
        attempt(() -> Objects.requireNonNull(writer).write(samples, first, frames - skipped));
    }

    private void attempt(Step step) {
        try {
            step.take();
        } catch (IOException e) {
            throw UserError.about(request.target(), e);
        }
    }
}
