package bnmf.enhancer.files.format.iff;

import static java.nio.charset.StandardCharsets.US_ASCII;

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

/** Writes an AIFF file, or AIFF-C for floats. */
public final class AiffWriter implements GrowingWriter {
    /** The only version of AIFF-C. */
    private static final int VERSION = 0xa2805140;

    private final FileChannel file;
    private final OutputStream out;
    private final PcmFormat format;
    private final PcmWriter samples;
    private final byte[] tagChunks;
    private final int headerBytes;
    private long frames;

    public AiffWriter(FileChannel file, PcmFormat source, Tags tags) throws IOException {
        this.file = file;
        out = Channels.newOutputStream(file);
        format = source.with(
                source.encoding() == Encoding.UNSIGNED_8
                        ? Encoding.SIGNED_8
                        : source.encoding().linear());
        samples = new PcmWriter(out, format, ByteOrder.BIG_ENDIAN);
        tagChunks = ChunkTags.ofAiff(tags);
        byte[] header = header();
        headerBytes = header.length;
        out.write(header);
    }

    @Override
    public void write(float[] block, int offset, int count) throws IOException {
        frames += count;
        if (headerBytes + frames * format.frameBytes() >= 0xffffffffL) {
            throw new IOException("AIFF holds at most 4 GB; write a .wav or .flac file");
        }
        samples.write(block, offset, count);
    }

    @Override
    public void updateHeader() throws IOException {
        file.write(ByteBuffer.wrap(header()), 0);
    }

    @Override
    public void finish() throws IOException {
        out.write(new byte[(int) (frames * format.frameBytes() % 2)]);
        file.position(0);
        out.write(header());
    }

    @Override
    public boolean keepsFloats() {
        return format.encoding().isFloat();
    }

    private byte[] header() {
        boolean isFloat = format.encoding().isFloat();
        long dataBytes = frames * format.frameBytes();
        ByteBuffer header = ByteBuffer.allocate((isFloat ? 72 : 54) + tagChunks.length);
        header.put(ascii("FORM")).putInt((int) (header.capacity() - 8 + dataBytes + dataBytes % 2));
        if (isFloat) {
            header.put(ascii("AIFCFVER")).putInt(4).putInt(VERSION);
        } else {
            header.put(ascii("AIFF"));
        }
        header.put(ascii("COMM")).putInt(isFloat ? 24 : 18);
        header.putShort((short) format.channels()).putInt((int) frames).putShort((short)
                format.encoding().bits());
        // The rate as an 80-bit float.
        int zeros = Long.numberOfLeadingZeros(format.sampleRate());
        header.putShort((short) (16383 + 63 - zeros)).putLong((long) format.sampleRate() << zeros);
        if (isFloat) {
            header.put(ascii("fl" + format.encoding().bits() + "\0\0"));
        }
        return header.put(tagChunks)
                .put(ascii("SSND"))
                .putInt((int) (8 + dataBytes))
                .array();
    }

    private static byte[] ascii(String text) {
        return text.getBytes(US_ASCII);
    }
}
