package bnmf.enhancer.files.format;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the readers of compressed formats share: they decode a block at a time, and put silence for what is lost. */
public abstract class BlockReader implements Decoder {
    protected static final String DAMAGED_FRAMES = "the file has damaged frames, which became silence";
    protected static final String CUT_SHORT = "the file is cut short, and was read as far as it goes";

    /** About what the leanest codecs pack into a byte. A file that claims to have lost more has a wrong number. */
    private static final int SILENT_SAMPLES_PER_BYTE = 100;

    private float[] block = new float[0];
    private int next;
    private int end;
    private long silence;
    private long allSilence;
    private long framesRead;
    private boolean ended;
    private @Nullable String damage;

    protected BlockReader() {}

    /** Decodes on, calling {@link #deliver} at most once, and says whether the stream goes on. */
    protected abstract boolean decodeBlock() throws IOException;

    /** Hands over the frames {@code from} to {@code to} of interleaved samples, which rest until the next block. */
    protected final void deliver(float[] samples, int from, int to) {
        block = samples;
        next = from;
        end = to;
    }

    /** Puts silence before the next block, unless that is more than so many bytes could stand for. */
    protected final boolean fillGap(long frames, long bytes) {
        if (frames > bytes * SILENT_SAMPLES_PER_BYTE / format().channels() - allSilence) {
            return false;
        }
        silence += frames;
        allSilence += frames;
        return true;
    }

    /** Keeps the first of a stream's faults. */
    protected final void noteDamage(String what) {
        damage = Objects.requireNonNullElse(damage, what);
    }

    /** Refuses a later part of the stream that has another rate or number of channels. */
    protected final void requireFormat(int sampleRate, int channels) throws IOException {
        if (sampleRate != format().sampleRate() || channels != format().channels()) {
            throw new IOException("its rate or channels change part of the way through; split it there");
        }
    }

    protected final long framesRead() {
        return framesRead;
    }

    @Override
    public final int read(float[] samples) throws IOException {
        while (silence == 0 && next >= end) {
            if (ended) {
                return 0;
            }
            ended = !decodeBlock();
        }
        int channels = format().channels();
        int count = (int) Math.min(silence > 0 ? silence : end - next, samples.length / channels);
        if (silence > 0) {
            Arrays.fill(samples, 0, count * channels, 0f);
            silence -= count;
        } else {
            System.arraycopy(block, next * channels, samples, 0, count * channels);
            next += count;
        }
        framesRead += count;
        return count;
    }

    @Override
    public Optional<String> damage() {
        return Optional.ofNullable(damage);
    }
}
