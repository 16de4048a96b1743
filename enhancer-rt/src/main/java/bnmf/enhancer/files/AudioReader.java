package bnmf.enhancer.files;

import bnmf.enhancer.files.format.Decoder;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;

/** A stream of audio from a file or a pipe. Its exceptions name the cause, but not the file. */
public final class AudioReader implements Closeable {
    /** The length of a stream whose header does not tell. */
    public static final long UNKNOWN = Decoder.UNKNOWN;

    private final Decoder decoder;
    private final LongToDoubleFunction share;
    private long framesRead;

    /** Takes what tells the share that is read from the frames that are. */
    AudioReader(Decoder decoder, LongToDoubleFunction share) {
        this.decoder = decoder;
        this.share = share;
    }

    /** Returns the format. That of a lossy file is 16 bits. */
    public PcmFormat format() {
        return decoder.format();
    }

    /** Returns the frames that the header promises, or {@link #UNKNOWN}. Never allocate by it. */
    public long frames() {
        return decoder.frames();
    }

    /** Reads at least one whole frame and no more than are at hand or fit, and returns how many; or 0 at the end. */
    public int read(float[] samples) throws IOException {
        int frames = decoder.read(samples);
        framesRead += frames;
        return frames;
    }

    /** Returns about what share has been read, or 0 if there is no telling. */
    public double progress() {
        double done = share.applyAsDouble(framesRead);
        return done > 0 && Double.isFinite(done) ? Math.min(1, done) : 0;
    }

    /** Once the end is reached, says what was wrong with a stream that could only be read in part. */
    public Optional<String> damage() {
        return decoder.damage();
    }

    @Override
    public void close() throws IOException {
        decoder.close();
    }
}
