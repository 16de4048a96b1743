package bnmf.enhancer.files.format.iff;

import bnmf.enhancer.fault.Text;
import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.Decoder;
import bnmf.enhancer.files.format.PcmReader;
import bnmf.enhancer.files.format.UnsupportedFormatException;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Parses WAV in its RIFF, RIFX and RF64 forms. Java Sound refuses the last two, and misreads streamed headers. */
public final class WavHeader {
    static final int PCM = 1;
    static final int FLOAT = 3;
    static final int EXTENSIBLE = 0xfffe;
    static final long SIZE_ELSEWHERE = 0xffffffffL;

    private static final int A_LAW = 6;
    private static final int MU_LAW = 7;

    private WavHeader() {}

    /** Reads up to the samples of a source whose signature is known to be right. */
    public static Decoder open(ByteSource in, Tags tags) throws IOException {
        byte[] signature = in.readNBytes(Chunks.SIGNATURE_BYTES);
        ByteOrder order = signature[3] == 'X' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        Chunks chunks = new Chunks(in, order, "WAV");
        ChunkTags chunkTags = new ChunkTags(tags, Tags.Home.WAV, order == ByteOrder.BIG_ENDIAN);
        PcmFormat format = null;
        long largeSize = 0;
        for (String id = chunks.next(); !id.equals("data"); id = chunks.next()) {
            if (id.equals("fmt ")) {
                format = parseFormat(chunks);
            } else if (id.equals("ds64")) {
                largeSize = chunks.start(16, 16).getLong(8);
            } else {
                chunks.readTag(chunkTags);
            }
        }
        if (format == null) {
            throw new UnsupportedFormatException("WAV with no format before its data");
        }
        long bytes = chunks.size();
        if (bytes == SIZE_ELSEWHERE && largeSize > 0) {
            bytes = largeSize;
        } else if (isPlaceholder(bytes, format) && !(bytes == 0 && chunks.anotherFollows())) {
            return new PcmReader(in, format, order, Decoder.UNKNOWN);
        }
        chunks.readTagsAfter(bytes, chunkTags);
        return new SizedSamples(in, format, order, bytes / format.frameBytes());
    }

    /** A program that writes to a pipe cannot know the size: it puts 0, or a value at or just under 2 or 4 GiB. */
    private static boolean isPlaceholder(long bytes, PcmFormat format) {
        long soxSize = 0x7ffff000L;
        return bytes == 0
                || bytes >= SIZE_ELSEWHERE - 64
                || (bytes >= 0x7fffffffL - 64 && bytes <= 0x80000000L)
                || bytes == soxSize
                || bytes == soxSize - soxSize % format.frameBytes();
    }

    private static PcmFormat parseFormat(Chunks chunks) throws IOException {
        ByteBuffer fields = chunks.start(16, 40);
        int tag = Short.toUnsignedInt(fields.getShort(0));
        int channels = Short.toUnsignedInt(fields.getShort(2));
        long rate = Integer.toUnsignedLong(fields.getInt(4));
        int frameBytes = Short.toUnsignedInt(fields.getShort(12));
        int bits = Short.toUnsignedInt(fields.getShort(14));
        int speakers = 0;
        if (tag == EXTENSIBLE) {
            if (fields.limit() < 28) {
                throw chunks.invalid("its extensible format is cut short");
            }
            speakers = fields.getInt(20);
            tag = fields.getInt(24) & 0xffff;
        }
        Decoder.checkLimits(rate, channels);
        if (tag != PCM && tag != FLOAT && tag != A_LAW && tag != MU_LAW) {
            throw new UnsupportedFormatException(
                    tag == 2 || tag == 0x11 ? "ADPCM in WAV" : Text.format("WAV with codec 0x%04x", tag));
        }
        int bytes = frameBytes / channels;
        if (bits == 0 || frameBytes % channels != 0 || bits > Byte.SIZE * bytes) {
            throw chunks.invalid(
                    channels + " channels of " + bits + " bits do not make frames of " + frameBytes + " bytes");
        }
        // The standard puts spare bits at the low end, but arecord, which writes nearly all such files, at the high.
        boolean fromAlsa = fields.getShort(0) == PCM && bits == 24 && bytes == 4;
        return new PcmFormat(
                (int) rate, channels, fromAlsa ? Encoding.SIGNED_24_IN_32 : encoding(tag, bytes, bits), speakers);
    }

    private static Encoding encoding(int tag, int bytes, int bits) throws IOException {
        if (tag == PCM && bytes <= 4) {
            return bytes == 1 ? Encoding.UNSIGNED_8 : Encoding.signed(bytes);
        }
        if (tag == FLOAT && (bytes == 4 || bytes == 8)) {
            return bytes == 4 ? Encoding.FLOAT_32 : Encoding.FLOAT_64;
        }
        if ((tag == A_LAW || tag == MU_LAW) && bytes == 1) {
            return tag == A_LAW ? Encoding.A_LAW : Encoding.MU_LAW;
        }
        throw new IOException("samples of " + bits + " bits in " + bytes
                + " bytes are outside the limits: integers of 8 to 32 bits, and floats of 32 or 64");
    }
}
