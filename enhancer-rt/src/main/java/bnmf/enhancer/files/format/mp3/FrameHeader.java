package bnmf.enhancer.files.format.mp3;

import bnmf.enhancer.files.format.ByteSource;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The four bytes that start a frame of MPEG-1, 2 or 2.5, layer III.
 *
 * @param bits in the stream's order
 */
record FrameHeader(int bits) {
    static final int BYTES = 4;

    private static final int[] RATES = {44_100, 48_000, 32_000};
    private static final int[] MPEG_1_KILOBITS = {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320};
    private static final int[] MPEG_2_KILOBITS = {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160};

    /** Returns the header that starts this far ahead in a source, or null if those bytes are none. */
    static @Nullable FrameHeader at(ByteSource source, int ahead) throws IOException {
        if (source.peek(ahead) != 0xff || !source.has(ahead + BYTES)) {
            return null;
        }
        int bits = 0xff << 24 | source.peek(ahead + 1) << 16 | source.peek(ahead + 2) << 8 | source.peek(ahead + 3);
        boolean isLayer3 = (bits & 0xffe60000) == 0xffe20000;
        boolean isReserved = (bits >> 19 & 3) == 1 || (bits >> 12 & 15) == 15 || (bits >> 10 & 3) == 3;
        return isLayer3 && !isReserved ? new FrameHeader(bits) : null;
    }

    boolean isMpeg1() {
        return (bits >> 19 & 3) == 3;
    }

    int sampleRate() {
        return RATES[bits >> 10 & 3] / (isMpeg1() ? 1 : (bits >> 20 & 1) == 1 ? 2 : 4);
    }

    int channels() {
        return (bits >> 6 & 3) == 3 ? 1 : 2;
    }

    int granules() {
        return isMpeg1() ? 2 : 1;
    }

    int samples() {
        return granules() * Granule.LINES;
    }

    /** Says whether the bit rate is none of the standard's, so that only the next header tells a frame's length. */
    boolean isFreeFormat() {
        return (bits >> 12 & 15) == 0;
    }

    int padding() {
        return bits >> 9 & 1;
    }

    /** Returns the length of a frame that is not in free format. */
    int frameBytes() {
        return samples() * 125 * (isMpeg1() ? MPEG_1_KILOBITS : MPEG_2_KILOBITS)[bits >> 12 & 15] / sampleRate()
                + padding();
    }

    boolean usesMidSide() {
        return (bits & 0xe0) == 0x60;
    }

    boolean usesIntensity() {
        return (bits & 0xd0) == 0x50;
    }

    /** Returns where the side information starts: after the checksum, if there is one. */
    int sideStart() {
        return (bits >> 16 & 1) == 0 ? BYTES + 2 : BYTES;
    }

    int sideBytes() {
        return isMpeg1() ? (channels() == 1 ? 17 : 32) : (channels() == 1 ? 9 : 17);
    }

    int mainStart() {
        return sideStart() + sideBytes();
    }

    /** Says whether another header can belong to the same stream. */
    boolean matches(@Nullable FrameHeader other) {
        return other != null
                && other.sampleRate() == sampleRate()
                && other.channels() == channels()
                && other.isFreeFormat() == isFreeFormat();
    }
}
