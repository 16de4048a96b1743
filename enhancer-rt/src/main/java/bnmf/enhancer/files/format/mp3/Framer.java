package bnmf.enhancer.files.format.mp3;

import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.tag.StuckOnTags;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the frames of an MP3 stream. Any data may look like a header, so one that does not follow a frame counts only if
 * more follow it.
 */
final class Framer {
    /** In free format, at 640 kb/s and 32 kHz. */
    private static final int MAX_FRAME_BYTES = 2881;

    private static final int FRAMES_TO_CONFIRM = 3;

    private final ByteSource source;
    private @Nullable FrameHeader header;
    private int length;
    private int freeFormatBytes;
    private long junk;
    private boolean cut;

    Framer(ByteSource source) {
        this.source = source;
    }

    /** Consumes the present frame and what is not audio after it, and returns the next header, or null at the end. */
    @Nullable
    FrameHeader next() throws IOException {
        source.skip(length);
        length = 0;
        junk = 0;
        cut = false;
        boolean isFirst = header == null;
        while (source.has(1)) {
            FrameHeader found = FrameHeader.at(source, 0);
            boolean followsOn = found != null && junk == 0 && (isFirst || found.matches(header));
            if (found != null && ((followsOn && !isFirst) || startsRun(0, FRAMES_TO_CONFIRM, followsOn))) {
                if (source.has(lengthOf(found))) {
                    header = found;
                    length = lengthOf(found);
                    return found;
                }
                cut = true;
            }
            if (found != null || !StuckOnTags.skip(source)) {
                junk += source.skip(1);
            }
        }
        return null;
    }

    /** Returns the length of the present frame, which the source starts with. */
    int length() {
        return length;
    }

    /** Returns how many bytes before the present frame were neither audio nor a tag. */
    long junk() {
        return junk;
    }

    /** Says whether the stream ended inside a frame. */
    boolean wasCut() {
        return cut;
    }

    /** Says whether this many frames of one stream start so far ahead; or, if the end may come sooner, fewer. */
    boolean startsRun(int ahead, int frames, boolean mayEnd) throws IOException {
        FrameHeader first = FrameHeader.at(source, ahead);
        if (first == null || (first.isFreeFormat() && !measureFreeFormat(first, ahead))) {
            return false;
        }
        int at = ahead;
        for (int n = 0; n < frames; n++) {
            FrameHeader next = FrameHeader.at(source, at);
            if (next == null || !next.matches(first)) {
                return (mayEnd || n > 1) && (!source.has(at + FrameHeader.BYTES) || isTagAt(at));
            }
            at += lengthOf(next);
        }
        return true;
    }

    private boolean isTagAt(int at) throws IOException {
        String start = "" + (char) source.peek(at) + (char) source.peek(at + 1) + (char) source.peek(at + 2);
        return start.equals("TAG") || start.equals("APE") || start.equals("ID3");
    }

    private int lengthOf(FrameHeader frame) {
        return frame.isFreeFormat() ? freeFormatBytes + frame.padding() : frame.frameBytes();
    }

    /** Takes the shortest distance at which the header comes again twice. */
    private boolean measureFreeFormat(FrameHeader first, int ahead) throws IOException {
        for (int bytes = first.mainStart() + 2; bytes < MAX_FRAME_BYTES; bytes++) {
            int at = ahead + bytes + first.padding();
            FrameHeader second = FrameHeader.at(source, at);
            if (second != null
                    && second.matches(first)
                    && first.matches(FrameHeader.at(source, at + bytes + second.padding()))) {
                freeFormatBytes = bytes;
                return true;
            }
        }
        return false;
    }
}
