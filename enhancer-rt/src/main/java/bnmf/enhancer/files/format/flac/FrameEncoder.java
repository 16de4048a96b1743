package bnmf.enhancer.files.format.flac;

import bnmf.enhancer.files.format.Crc;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Encodes frames of FLAC (RFC 9639, section 9), with fixed predictors and Rice codes. */
final class FrameEncoder {
    static final int BLOCK_SIZE = 4096;

    private final PcmFormat format;
    private final Subframe[] channels;

    /** Left less right, which can stand in for either. */
    private final Subframe side;

    private final BitPacker frame;
    private long number;

    /** Creates an encoder for samples of 8, 16 or 24 bits. */
    FrameEncoder(PcmFormat format) {
        this.format = format;
        channels = new Subframe[format.channels()];
        Arrays.setAll(channels, channel -> new Subframe(format.encoding().bits()));
        side = new Subframe(format.encoding().bits() + 1);
        frame = new BitPacker(FrameDecoder.MAX_HEADER_BYTES + channels.length * BLOCK_SIZE * Subframe.MAX_SAMPLE_BYTES);
    }

    /** Writes the next frame, from interleaved little-endian samples. Their buffer must go on for three more bytes. */
    void encode(ByteBuffer samples, int count, OutputStream out) throws IOException {
        long[] costs = new long[channels.length];
        for (int channel = 0; channel < channels.length; channel++) {
            unpack(samples, channel, count);
            costs[channel] = channels[channel].analyse(count);
        }
        Subframe[] coded = channels.clone();
        int assignment = channels.length - 1;
        if (channels.length == 2) {
            subtract(channels[0].samples, channels[1].samples, side.samples);
            int dearer = costs[0] > costs[1] ? 0 : 1;
            if (side.analyse(count) < costs[dearer]) {
                coded[dearer] = side;
                assignment = dearer == 0 ? FrameDecoder.SIDE_RIGHT : FrameDecoder.LEFT_SIDE;
            }
        }
        putHeader(assignment, count);
        for (Subframe subframe : coded) {
            subframe.writeTo(frame);
        }
        frame.putChecksum(Crc.FLAC_FRAME, 16);
        frame.writeTo(out);
        number++;
    }

    private void unpack(ByteBuffer samples, int channel, int count) {
        int[] values = channels[channel].samples;
        int spare = Integer.SIZE - format.encoding().bits();
        int stride = format.frameBytes();
        for (int n = 0, at = channel * format.encoding().bytes(); n < count; n++, at += stride) {
            values[n] = samples.getInt(at) << spare >> spare;
        }
    }

    private static void subtract(int[] left, int[] right, int[] difference) {
        for (int n = 0; n < BLOCK_SIZE; n++) {
            difference[n] = left[n] - right[n];
        }
    }

    private void putHeader(int assignment, int count) {
        int rate = format.sampleRate();
        int bits = format.encoding().bits();
        frame.clear();
        frame.put(0xfff8, 16);
        // The block size follows in 16 bits. So does the rate, in hertz or tens of hertz, where it fits.
        int rateCode = rate < 1 << 16 ? 0b1101 : rate % 10 == 0 ? 0b1110 : 0;
        frame.put(0b0111_0000 | rateCode, 8);
        frame.put(assignment, 4);
        frame.put(bits == 8 ? 0b0010 : bits == 16 ? 0b1000 : 0b1100, 4);
        putNumber();
        frame.put(count - 1, 16);
        if (rateCode != 0) {
            frame.put(rateCode == 0b1101 ? rate : rate / 10, 16);
        }
        frame.putChecksum(Crc.FLAC_HEADER, 8);
    }

    /** Writes the frame's number as UTF-8 writes a code point. */
    private void putNumber() {
        if (number < 0x80) {
            frame.put(number, 8);
            return;
        }
        int following = (Long.SIZE - Long.numberOfLeadingZeros(number) - 2) / 5;
        frame.put((0xff80 >> following) | (number >> (6 * following)), 8);
        for (int n = following - 1; n >= 0; n--) {
            frame.put(0x80 | ((number >> (6 * n)) & 0x3f), 8);
        }
    }
}
