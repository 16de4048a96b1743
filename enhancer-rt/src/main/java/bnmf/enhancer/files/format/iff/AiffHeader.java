package bnmf.enhancer.files.format.iff;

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
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Parses AIFF, and the uncompressed kinds of AIFF-C. */
public final class AiffHeader {
    private AiffHeader() {}

    /** Reads up to the samples of a source whose signature is known to be right. */
    public static Decoder open(ByteSource in, Tags tags) throws IOException {
        boolean namesCodec = in.take(Chunks.SIGNATURE_BYTES).get(11) == 'C';
        ChunkTags chunkTags = new ChunkTags(tags, Tags.Home.AIFF, false);
        Chunks chunks = new Chunks(in, ByteOrder.BIG_ENDIAN, "AIFF");
        ByteBuffer common = null;
        for (String id = chunks.next(); !id.equals("SSND"); id = chunks.next()) {
            if (id.equals("COMM")) {
                common = chunks.start(namesCodec ? 22 : 18, 22);
            } else {
                chunks.readTag(chunkTags);
            }
        }
        if (common == null) {
            throw new UnsupportedFormatException("AIFF with no format before its data");
        }
        int channels = Short.toUnsignedInt(common.getShort(0));
        long frames = Integer.toUnsignedLong(common.getInt(2));
        int bits = Short.toUnsignedInt(common.getShort(6));
        // An 80-bit float: 15 bits of exponent, biased by 16383, and a mantissa whose leading one is explicit.
        long rate = Math.round(Math.scalb((double) (common.getLong(10) >>> 1), common.getShort(8) - 16383 - 62));
        Decoder.checkLimits(rate, channels);
        String codec = namesCodec ? new String(common.array(), 18, 4, StandardCharsets.ISO_8859_1) : "NONE";
        Encoding encoding = switch (codec.toLowerCase(Locale.ROOT)) {
            case "none", "twos", "sowt", "in24", "in32" -> {
                if (bits < 1 || bits > 32) {
                    throw chunks.invalid("it has samples of " + bits + " bits");
                }
                yield Encoding.signed((bits + 7) / 8);
            }
            case "fl32" -> Encoding.FLOAT_32;
            case "fl64" -> Encoding.FLOAT_64;
            case "alaw" -> Encoding.A_LAW;
            case "ulaw" -> Encoding.MU_LAW;
            default -> throw new UnsupportedFormatException("AIFF-C with codec '" + codec + "'");
        };
        long end = in.position() + chunks.size();
        boolean streamed = isPlaceholder(chunks.size(), channels * encoding.bytes());
        in.skip(streamed ? 8 : Integer.toUnsignedLong(chunks.start(8, 8).getInt()));
        if (!streamed) {
            chunks.readTagsAfter(Math.max(0, end - in.position()), chunkTags);
        }
        ByteOrder order = codec.equals("sowt") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        PcmFormat format = new PcmFormat((int) rate, channels, encoding);
        return streamed
                ? new PcmReader(in, format, order, Decoder.UNKNOWN)
                : new SizedSamples(in, format, order, frames);
    }

    /** A program that writes to a pipe cannot know the size: ffmpeg puts 0, sox a little under 2 GiB, others the most. */
    private static boolean isPlaceholder(long size, int frameBytes) {
        long soxSize = 0x7f000000L;
        return size == 0 || size - 8 == soxSize - soxSize % frameBytes || (size & 0x7fffffff) >= 0x7fffffff - 64;
    }
}
