package bnmf.enhancer.files.format.flac;

import bnmf.enhancer.fault.Text;
import bnmf.enhancer.files.format.GrowingWriter;
import bnmf.enhancer.files.format.tag.Cover;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.files.format.tag.VorbisComment;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;

/** Writes a FLAC file. Samples deeper than 24 bits, and floats, become 24 bits. */
public final class FlacWriter implements GrowingWriter {
    public static final int MAX_CHANNELS = 8;
    private static final int PADDING = 1;
    private static final int LAST_BLOCK = 0x80;
    private static final byte[] NO_CHECKSUM = new byte[16];

    private final FileChannel file;
    private final OutputStream out;
    private final PcmFormat format;
    private final FrameEncoder encoder;
    private final MessageDigest digest;

    /** The next frame's samples, in the form of which FLAC takes its checksum. */
    private final ByteBuffer block;

    private int filled;
    private long frames;

    public FlacWriter(FileChannel file, PcmFormat source, Tags tags) throws IOException {
        if (source.channels() > MAX_CHANNELS) {
            throw new IOException("FLAC holds at most 8 channels, not " + source.channels() + "; write a .wav file");
        }
        this.file = file;
        out = Channels.newOutputStream(file);

        format = source.with(
                Encoding.signed(Math.min(3, source.encoding().linear().bytes())));
        encoder = new FrameEncoder(format);
        try {
            digest = MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException e) {
            throw new IOException("this Java has no MD5, which FLAC needs; write a .wav file", e);
        }
        block = ByteBuffer.allocate(FrameEncoder.BLOCK_SIZE * format.frameBytes() + Integer.BYTES);
        out.write(header(NO_CHECKSUM));
        writeTags(tags);
    }

    @Override
    public void write(float[] samples, int offset, int count) throws IOException {
        for (int done = 0; done < count; ) {
            int taken = Math.min(count - done, FrameEncoder.BLOCK_SIZE - filled);
            format.encoding().encode(samples, offset + done * format.channels(), taken * format.channels(), block);
            done += taken;
            filled += taken;
            if (filled == FrameEncoder.BLOCK_SIZE) {
                writeBlock();
            }
        }
    }

    @Override
    public void finish() throws IOException {
        if (filled > 0) {
            writeBlock();
        }
        file.position(0);
        out.write(header(digest.digest()));
    }

    @Override
    public void updateHeader() throws IOException {
        file.write(ByteBuffer.wrap(header(NO_CHECKSUM)), 0);
    }

    private void writeBlock() throws IOException {
        digest.update(block.array(), 0, block.position());
        encoder.encode(block.clear(), filled, out);
        frames += filled;
        filled = 0;
    }

    private void writeTags(Tags tags) throws IOException {
        for (Tags.Block kept : tags.blocks(Tags.Home.FLAC)) {
            writeMetadata(Integer.parseInt(kept.id()), kept.content());
        }
        boolean usualLayout = format.hasPlainLayout()
                || format.speakers() == 0
                || format.speakers() == StreamInfo.usualSpeakers(format.channels());
        Tags.Field mask = new Tags.Field(StreamInfo.MASK_FIELD, Text.format("0x%04X", format.speakers()));
        writeMetadata(StreamInfo.COMMENTS, VorbisComment.write(tags, usualLayout ? List.of() : List.of(mask)));
        for (Cover cover : tags.covers()) {
            writeMetadata(StreamInfo.PICTURE, cover.block());
        }
        writeMetadata(LAST_BLOCK | PADDING, new byte[0]);
    }

    private void writeMetadata(int type, byte[] content) throws IOException {
        if (content.length > Tags.MAX_BYTES) {
            throw new IOException("FLAC holds no tag of more than 16 MiB; write a .wav file");
        }
        out.write(ByteBuffer.allocate(4).putInt(type << 24 | content.length).array());
        out.write(content);
    }

    /** The signature and the first metadata block: block sizes, unknown frame sizes, format, length and checksum. */
    private byte[] header(byte[] checksum) {
        ByteBuffer header = ByteBuffer.allocate(42)
                .put("fLaC".getBytes(StandardCharsets.US_ASCII))
                .putInt(StreamInfo.BYTES);
        header.putShort((short) FrameEncoder.BLOCK_SIZE)
                .putShort((short) FrameEncoder.BLOCK_SIZE)
                .put(new byte[6]);
        header.putLong((long) format.sampleRate() << 44
                | (format.channels() - 1L) << 41
                | (format.encoding().bits() - 1L) << 36
                | frames);
        return header.put(checksum).array();
    }
}
