package bnmf.enhancer.files.format.flac;

import bnmf.enhancer.files.format.BadFrameException;
import bnmf.enhancer.files.format.BlockReader;
import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.Decoder;
import bnmf.enhancer.files.format.tag.StuckOnTags;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;

/** Reads FLAC. Frames are numbered, so what follows a damaged one keeps its time. */
public final class FlacReader extends BlockReader {
    private final ByteSource source;
    private final FrameDecoder decoder;
    private final StreamInfo first;
    private StreamInfo stream;

    /** The number of the sample that should come next, or {@link #UNKNOWN} before a stream's first frame. */
    private long expected = UNKNOWN;

    private boolean isExcerpt;
    private boolean numbersFrames;
    private long skippedBytes;

    /** Reads the header of a source that starts with FLAC's signature, or of which {@link #startsSoon} holds. */
    public FlacReader(ByteSource source, Tags tags) throws IOException {
        this.source = source;
        first = StreamStart.read(source, tags);
        stream = first;
        decoder = new FrameDecoder(source);
    }

    /** Says whether a source that starts with something else soon goes on as FLAC, as a piece of a broadcast does. */
    public static boolean startsSoon(ByteSource source) throws IOException {
        return StreamStart.find(source) != null;
    }

    @Override
    public PcmFormat format() {
        return first.format();
    }

    @Override
    public long frames() {
        return first.frames();
    }

    @Override
    protected boolean decodeBlock() throws IOException {
        long lostFrameEnd = UNKNOWN;
        skippedBytes = 0;
        while (source.has(1)) {
            if (source.peek(0) == 0xff) {
                long end = UNKNOWN;
                try {
                    FrameDecoder.Header header = decoder.header(stream);
                    end = firstSample(header) + header.blockSize();
                    accept(header, decoder.decode(header));
                    return true;
                } catch (BadFrameException e) {
                    lostFrameEnd = !decoder.ranOut() && end == stream.frames() ? end : lostFrameEnd;
                }
            } else if (source.startsWith("fLaC") && source.peek(7) == StreamInfo.BYTES) {
                endStream(lostFrameEnd);
                stream = StreamInfo.read(source, new Tags());
                expected = UNKNOWN;
                numbersFrames = false;
                return true;
            } else if (skippedBytes == 0 && StuckOnTags.skip(source)) {
                continue;
            }
            skippedBytes += source.skip(1);
        }
        endStream(lostFrameEnd);
        return false;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    /** Before 2007 a frame had no flag for sizes that vary, and only the stream's header told of them. */
    private long firstSample(FrameDecoder.Header header) {
        boolean numbersSamples = header.sizesVary() || (stream.sizesVary() && !numbersFrames);
        return numbersSamples ? header.number() : header.number() * stream.blockSize();
    }

    private void accept(FrameDecoder.Header header, float[] samples) throws IOException {
        continueIn(header.sampleRate(), header.channels());
        numbersFrames |= header.number() > 0 && header.number() * stream.blockSize() == expected;
        long start = firstSample(header);
        if (expected == UNKNOWN) {
            // A part that was copied out of a longer stream keeps its numbers.
            isExcerpt = start > 0 && (skippedBytes == 0 || stream.frames() == UNKNOWN);
            expected = isExcerpt ? start : 0;
        }
        if (start != expected) {
            long end = start + header.blockSize();
            boolean isPossible =
                    start > expected && (stream.frames() == UNKNOWN || isExcerpt || end <= stream.frames());
            if (isPossible && fillGap(start - expected, source.position())) {
                noteDamage(DAMAGED_FRAMES);
            } else {
                noteDamage(
                        skippedBytes > 0
                                ? "the file has damaged frames, which were left out"
                                : "the file's frame numbers are wrong, so its frames were read as they come");
            }
        }
        expected = start + header.blockSize();
        deliver(samples, 0, header.blockSize());
    }

    /** Takes the end of a last frame that was whole but damaged, if there was one. */
    private void endStream(long lostFrameEnd) {
        long reached = Math.max(0, expected);
        boolean mayEndEarly = skippedBytes == 0 && expected != UNKNOWN && (isExcerpt || stream.fromFfmpeg());
        if (lostFrameEnd > reached && fillGap(lostFrameEnd - reached, source.position())) {
            noteDamage(DAMAGED_FRAMES);
        } else if (stream.frames() == UNKNOWN && skippedBytes > 0) {
            noteDamage(CUT_SHORT);
        } else if (!mayEndEarly) {
            Decoder.shortfall(reached, stream.frames()).ifPresent(this::noteDamage);
        }
    }
}
