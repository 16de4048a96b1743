package bnmf.enhancer.files.format.flac;

import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.Decoder;
import bnmf.enhancer.files.format.tag.Cover;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.files.format.tag.VorbisComment;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * What the metadata blocks of a FLAC stream say of it.
 *
 * @param format its samples, in whole bytes
 * @param bits of each sample
 * @param blockSize the samples in the longest frame
 * @param sizesVary whether the shortest frame is said to have fewer
 * @param frames its length, or {@link Decoder#UNKNOWN}
 * @param fromFfmpeg whether ffmpeg wrote it, which keeps the old length when it copies a part of a stream
 */
record StreamInfo(PcmFormat format, int bits, int blockSize, boolean sizesVary, long frames, boolean fromFfmpeg) {
    static final int BYTES = 34;
    static final int APPLICATION = 2;
    static final int COMMENTS = 4;
    static final int PICTURE = 6;
    static final String MASK_FIELD = "WAVEFORMATEXTENSIBLE_CHANNEL_MASK";

    /** The speakers of 0 to 8 channels, unless a comment says otherwise. */
    private static final int[] USUAL_SPEAKERS = {0, 0, 0, 0x7, 0x33, 0x607, 0x60f, 0x70f, 0x63f};

    static int usualSpeakers(int channels) {
        return USUAL_SPEAKERS[channels];
    }

    /** Returns what a frame tells of a stream that has no metadata. */
    static StreamInfo of(FrameDecoder.Header frame) {
        int channels = frame.channels();
        PcmFormat format = new PcmFormat(
                frame.sampleRate(), channels, Encoding.signed((frame.bits() + 7) / 8), usualSpeakers(channels));
        return new StreamInfo(format, frame.bits(), frame.blockSize(), false, Decoder.UNKNOWN, false);
    }

    /** Consumes the signature and all metadata blocks. */
    static StreamInfo read(ByteSource source, Tags tags) throws IOException {
        ByteBuffer header = source.take(8 + BYTES);
        if (header.limit() < 8 + BYTES || (header.getInt(4) & 0x7fffffff) != BYTES) {
            throw invalid("it does not start with the stream's format");
        }
        long packed = header.getLong(18);
        int rate = (int) (packed >>> 44);
        int channels = (int) (packed >> 41 & 7) + 1;
        int bits = (int) (packed >> 36 & 31) + 1;
        long frames = packed & (1L << 36) - 1;
        Decoder.checkLimits(rate, channels);
        String vendor = header.get(4) < 0 ? "" : readBlocks(source, tags);
        int speakers = tags.remove(MASK_FIELD)
                .filter(mask -> mask.matches("0[xX]\\p{XDigit}{1,8}"))
                .map(mask -> Integer.parseUnsignedInt(mask.substring(2), 16))
                .orElse(usualSpeakers(channels));
        return new StreamInfo(
                new PcmFormat(rate, channels, Encoding.signed((bits + 7) / 8), speakers),
                bits,
                header.getChar(10),
                header.getChar(8) != header.getChar(10),
                frames == 0 ? Decoder.UNKNOWN : frames,
                vendor.startsWith("Lavf") || vendor.equals("ffmpeg"));
    }

    private static String readBlocks(ByteSource source, Tags tags) throws IOException {
        String vendor = "";
        for (boolean last = false; !last; ) {
            int header = source.has(4) ? source.take(4).getInt() : -1;
            int type = header >> 24 & 0x7f;
            int length = header & 0xffffff;
            long end = source.position() + length;
            boolean isTag = type == APPLICATION || (type >= COMMENTS && type <= PICTURE);
            if (isTag && tags.hasRoomFor(length, "a metadata block")) {
                ByteBuffer block = source.take(length);
                switch (type) {
                    case COMMENTS -> vendor = VorbisComment.read(block, tags);
                    case PICTURE -> Cover.read(block, tags);
                    default -> tags.add(new Tags.Block(Tags.Home.FLAC, String.valueOf(type), block.array()));
                }
            }
            source.skip(end - source.position());
            if (source.position() < end) {
                throw invalid("the file ends before its audio starts");
            }
            last = header < 0;
        }
        return vendor;
    }

    private static IOException invalid(String cause) {
        return new IOException("the FLAC header is invalid: " + cause);
    }
}
