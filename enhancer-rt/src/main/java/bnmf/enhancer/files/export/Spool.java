package bnmf.enhancer.files.export;

import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.files.format.AudioWriter;
import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.Decoder;
import bnmf.enhancer.files.format.PcmReader;
import bnmf.enhancer.files.format.PcmWriter;
import bnmf.enhancer.files.loudness.Loudness;
import bnmf.enhancer.files.loudness.LoudnessMeter;
import bnmf.enhancer.files.loudness.TruePeakLimiter;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A sound that waits as floats in a scratch file, measured on its way in, to be played at any gain. */
final class Spool implements AudioWriter {
    /** More than the limiter's delay at any rate. */
    private static final int BLOCK_FRAMES = 2048;

    /** Takes interleaved frames, starting at an index. */
    interface Listener {
        void take(float[] samples, int offset, int frames) throws IOException;
    }

    private final Path file;
    private final PcmFormat format;
    private final PcmWriter floats;
    private final LoudnessMeter meter;
    private long length;
    private @Nullable Loudness loudness;

    Spool(PendingFile scratch, PcmFormat format) {
        this.format = format;
        file = scratch.path();
        floats = new PcmWriter(Channels.newOutputStream(scratch.channel()), format.with(Encoding.FLOAT_32));
        meter = new LoudnessMeter(format);
    }

    @Override
    public void write(float[] samples, int offset, int frames) throws IOException {
        floats.write(samples, offset, frames);
        meter.add(samples, offset, frames);
        length += frames;
    }

    @Override
    public void finish() throws IOException {
        floats.finish();
        loudness = meter.finish();
    }

    @Override
    public boolean keepsFloats() {
        return true;
    }

    PcmFormat format() {
        return format;
    }

    long frames() {
        return length;
    }

    /** Returns that of a sound that is finished. */
    Loudness loudness() {
        return Objects.requireNonNull(loudness);
    }

    /** Plays it with a gain in dB under a ceiling in dBTP, with no shift. */
    void play(double gain, double ceiling, Listener listener) throws IOException {
        TruePeakLimiter limiter = new TruePeakLimiter(format, gain, ceiling);
        float[] block = new float[BLOCK_FRAMES * format.channels()];
        int toSkip = limiter.delay();
        try (Decoder reader =
                new PcmReader(ByteSource.of(file), format.with(Encoding.FLOAT_32), ByteOrder.LITTLE_ENDIAN, length)) {
            for (boolean ended = false; !ended; ) {
                int frames = reader.read(block);
                ended = frames == 0;
                if (ended) {
                    Arrays.fill(block, 0f);
                    frames = limiter.delay();
                }
                limiter.process(block, frames);
                int skipped = Math.min(toSkip, frames);
                toSkip -= skipped;
                listener.take(block, skipped * format.channels(), frames - skipped);
            }
        }
    }
}
