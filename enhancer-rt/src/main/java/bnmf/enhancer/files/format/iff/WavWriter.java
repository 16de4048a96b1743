package bnmf.enhancer.files.format.iff;

import bnmf.enhancer.files.format.Decoder;
import bnmf.enhancer.files.format.GrowingWriter;
import bnmf.enhancer.files.format.PcmWriter;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Writes WAV, and turns it into RF64 if it grows past 4 GiB. */
public final class WavWriter implements GrowingWriter {
    private static final int DS64_BYTES = 28;

    /** The sizes of a file that may need them are not known until its end, so room for them is kept from this size. */
    private static final long SURELY_SMALL = 1L << 31;

    /** The samples that a header without that room can state, whatever the tags take. */
    private static final long MOST_PLAIN_BYTES = WavHeader.SIZE_ELSEWHERE - 4L * Tags.MAX_BYTES;

    /** All but the first four bytes of the identifier of a codec in an extensible format. */
    private static final byte[] CODEC_SUFFIX = HexFormat.of().parseHex("00001000800000aa00389b71");

    private final OutputStream out;
    private final @Nullable FileChannel file;
    private final PcmFormat format;
    private final PcmWriter samples;
    private final boolean roomForLargeSizes;
    private final byte[] leadingTags;
    private final byte[] trailingTags;
    private long frames;

    private WavWriter(OutputStream out, @Nullable FileChannel file, PcmFormat source, long expectedFrames, Tags tags)
            throws IOException {
        this.out = out;
        this.file = file;
        format = source.with(
                source.encoding() == Encoding.SIGNED_8
                        ? Encoding.UNSIGNED_8
                        : source.encoding().linear());
        leadingTags = ChunkTags.beforeWav(tags);
        trailingTags = ChunkTags.afterWav(tags);
        samples = new PcmWriter(out, format);
        roomForLargeSizes = file != null && (expectedFrames < 0 || expectedFrames > SURELY_SMALL / format.frameBytes());
        out.write(header(Decoder.UNKNOWN));
    }

    /** Writes a file of at most the expected frames, or of any length if they are unknown. */
    public static WavWriter toFile(FileChannel file, PcmFormat format, long expectedFrames, Tags tags)
            throws IOException {
        return new WavWriter(Channels.newOutputStream(file), file, format, expectedFrames, tags);
    }

    /** Writes a stream whose header leaves its length open. */
    public static WavWriter toPipe(OutputStream pipe, PcmFormat format) throws IOException {
        return new WavWriter(pipe, null, format, Decoder.UNKNOWN, new Tags());
    }

    @Override
    public void write(float[] block, int offset, int count) throws IOException {
        if (file != null && !roomForLargeSizes && (frames + count) * format.frameBytes() > MOST_PLAIN_BYTES) {
            throw new IOException("the input is gigabytes longer than its header says; write a .flac file");
        }
        samples.write(block, offset, count);
        frames += count;
    }

    @Override
    public void updateHeader() throws IOException {
        if (file != null) {
            file.write(ByteBuffer.wrap(header(frames, false)), 0);
        }
    }

    @Override
    public void finish() throws IOException {
        samples.finish();
        if (file != null) {
            out.write(new byte[(int) (frames * format.frameBytes() % 2)]);
            out.write(trailingTags);
            file.position(0);
            out.write(header(frames));
        }
        samples.finish();
    }

    @Override
    public boolean keepsFloats() {
        return format.encoding().isFloat();
    }

    /** Returns the header for a length. Every length gives a header of the same size. */
    byte[] header(long length) {
        return header(length, true);
    }

    private byte[] header(long length, boolean isFinished) {
        boolean extensible = !format.hasPlainLayout()
                || (format.speakers() != 0 && format.encoding().bits() > 16);
        int formatBytes = extensible ? 40 : format.encoding().isFloat() ? 18 : 16;
        int headerBytes = 28 + formatBytes + leadingTags.length + (roomForLargeSizes ? 8 + DS64_BYTES : 0);
        long dataBytes = length * format.frameBytes();
        long riffBytes = headerBytes - 8 + dataBytes + (isFinished ? dataBytes % 2 + trailingTags.length : 0);
        boolean large = riffBytes >= WavHeader.SIZE_ELSEWHERE - 64;
        boolean sized = length >= 0 && !large;

        ByteBuffer header = ByteBuffer.allocate(headerBytes).order(ByteOrder.LITTLE_ENDIAN);
        header.put(ascii(large ? "RF64" : "RIFF"))
                .putInt(sized ? (int) riffBytes : -1)
                .put(ascii("WAVE"));
        if (roomForLargeSizes) {
            header.put(ascii(large ? "ds64" : "JUNK")).putInt(DS64_BYTES);
            header.putLong(large ? riffBytes : 0)
                    .putLong(large ? dataBytes : 0)
                    .putLong(large ? length : 0)
                    .putInt(0);
        }
        int codec = format.encoding().isFloat() ? WavHeader.FLOAT : WavHeader.PCM;
        header.put(ascii("fmt ")).putInt(formatBytes);
        header.putShort((short) (extensible ? WavHeader.EXTENSIBLE : codec)).putShort((short) format.channels());
        header.putInt(format.sampleRate()).putInt(format.sampleRate() * format.frameBytes());
        header.putShort((short) format.frameBytes())
                .putShort((short) format.encoding().bits());
        if (formatBytes > 16) {
            header.putShort((short) (formatBytes - 18));
        }
        if (extensible) {
            header.putShort((short) format.encoding().bits())
                    .putInt(format.speakers())
                    .putInt(codec)
                    .put(CODEC_SUFFIX);
        }
        return header.put(leadingTags)
                .put(ascii("data"))
                .putInt(sized ? (int) dataBytes : -1)
                .array();
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
