package bnmf.enhancer.files.format.flac;

import bnmf.enhancer.files.format.BadFrameException;
import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.Decoder;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Where FLAC starts in a source that has something else first.
 *
 * @param junk the bytes before it
 * @param frame its first frame, or null if it starts with a signature and metadata
 */
record StreamStart(int junk, FrameDecoder.@Nullable Header frame) {
    private static final int SEARCH_BYTES = 1 << 15;

    /** Room for two of the frames that a broadcast may have. */
    private static final int FRAME_BYTES = 1 << 18;

    /** Stands for the metadata that is missing. A frame that refers to it for its rate or depth is of no use. */
    private static final StreamInfo UNSTATED =
            new StreamInfo(new PcmFormat(0, 1, Encoding.SIGNED_16), 0, 0, false, Decoder.UNKNOWN, false);

    /** Consumes all that comes before a stream's first frame. */
    static StreamInfo read(ByteSource source, Tags tags) throws IOException {
        StreamStart start = source.startsWith("fLaC") ? null : find(source);
        source.skip(start == null ? 0 : start.junk);
        if (start == null || start.frame == null) {
            return StreamInfo.read(source, tags);
        }
        Decoder.checkLimits(start.frame.sampleRate(), start.frame.channels());
        return StreamInfo.of(start.frame);
    }

    /** Looks ahead, and consumes nothing. */
    static @Nullable StreamStart find(ByteSource source) throws IOException {
        for (int at = 0; at < SEARCH_BYTES && source.has(at + 8); at++) {
            if (hasSignature(source, at)) {
                return new StreamStart(at, null);
            }
            if (source.peek(at) == 0xff && source.peek(at + 1) >> 1 == 0x7c) {
                FrameDecoder.Header frame = firstOfTwoFrames(source, at);
                if (frame != null) {
                    return new StreamStart(at, frame);
                }
            }
        }
        return null;
    }

    private static boolean hasSignature(ByteSource source, int at) throws IOException {
        for (int n = 0; n < 4; n++) {
            if (source.peek(at + n) != "fLaC".charAt(n)) {
                return false;
            }
        }
        return (source.peek(at + 4) & 0x7f) == 0 && source.peek(at + 7) == StreamInfo.BYTES;
    }

    /** A container that holds FLAC puts bytes of its own between the frames. */
    private static FrameDecoder.@Nullable Header firstOfTwoFrames(ByteSource source, int at) throws IOException {
        source.has(at + FRAME_BYTES);
        FrameDecoder decoder = new FrameDecoder(
                ByteSource.of(new ByteArrayInputStream(source.array(), source.offset() + at, source.available() - at)));
        try {
            FrameDecoder.Header first = decoder.header(UNSTATED);
            BadFrameException.unless(first.sampleRate() > 0 && first.bits() > 0);
            decoder.decode(first);
            decoder.header(UNSTATED);
            return first;
        } catch (BadFrameException none) {
            return null;
        }
    }
}
