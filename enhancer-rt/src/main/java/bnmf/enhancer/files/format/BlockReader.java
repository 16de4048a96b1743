package bnmf.enhancer.files.format;

import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the readers of compressed formats share: they decode a block at a time, put silence for what is lost, and convert
 * a part that has another format.
 */
public abstract class BlockReader implements Decoder {
    protected static final String DAMAGED_FRAMES = "the file has damaged frames, which became silence";
    protected static final String CUT_SHORT = "the file is cut short, and was read as far as it goes";

    /** About what the leanest codecs pack into a byte. A file that claims to have lost more has a wrong number. */
    private static final int SILENT_SAMPLES_PER_BYTE = 100;

    /** Each change costs a resampler's table. */
    private static final int MAX_CHANGES = 1000;

    private final Deque<float[]> converted = new ArrayDeque<>();
    private @Nullable Conversion conversion;
    private @Nullable PcmFormat part;
    private int changes;
    private boolean hasConverted;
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
        if (conversion != null || !converted.isEmpty()) {
            int channels = format().channels();
            converted.add(
                    conversion != null
                            ? conversion.convert(samples, from, to)
                            : Arrays.copyOfRange(samples, from * channels, Math.max(from, to) * channels));
            return;
        }
        block = samples;
        next = from;
        end = to;
    }

    /** Puts silence before the next block, unless that is more than so many bytes could stand for. */
    protected final boolean fillGap(long partFrames, long bytes) {
        long frames = conversion == null ? partFrames : conversion.framesFor(partFrames);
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

    /** Takes the format of the blocks and gaps that follow. */
    protected final void continueIn(int sampleRate, int channels) throws IOException {
        PcmFormat last = part == null ? format() : part;
        if (sampleRate == last.sampleRate() && channels == last.channels()) {
            return;
        }
        Decoder.checkLimits(sampleRate, channels);
        if (++changes > MAX_CHANGES) {
            throw new IOException("its rate or channels change more than " + MAX_CHANGES + " times; split it");
        }
        endConversion();
        part = new PcmFormat(sampleRate, channels, last.encoding());
        if (sampleRate != format().sampleRate() || channels != format().channels()) {
            conversion = new Conversion(sampleRate, channels, format());
            hasConverted = true;
        }
    }

    protected final long framesRead() {
        return framesRead;
    }

    @Override
    public final int read(float[] samples) throws IOException {
        while (silence == 0 && next >= end) {
            if (!converted.isEmpty()) {
                block = converted.remove();
                next = 0;
                end = block.length / format().channels();
            } else if (ended) {
                return 0;
            } else if (!decodeBlock()) {
                ended = true;
                endConversion();
            }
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
        if (!hasConverted) {
            return Optional.ofNullable(damage);
        }
        String change = "its rate or channels change part of the way through, so all of it is read as "
                + format().description();
        return Optional.of(damage == null ? change : damage + "; " + change);
    }

    private void endConversion() {
        if (conversion != null) {
            converted.add(conversion.finish());
            conversion = null;
        }
    }
}
