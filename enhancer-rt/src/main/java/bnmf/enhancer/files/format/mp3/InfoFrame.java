package bnmf.enhancer.files.format.mp3;

import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.Decoder;
import bnmf.enhancer.files.format.tag.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * The frame without audio in which an encoder describes its stream: Xing's, with LAME's extension, or Fraunhofer's.
 *
 * @param frames how many follow, or 0 if it does not say
 * @param bytes the stream's size, or 0
 * @param lead the samples before the original's first
 * @param length the original's samples, or {@link Decoder#UNKNOWN}
 */
record InfoFrame(long frames, long bytes, int lead, long length) {
    static final InfoFrame NONE = new InfoFrame(0, 0, 0, Decoder.UNKNOWN);

    /** The delay of the decoder's filter bank, which the encoder's figures leave out. */
    private static final int DECODER_DELAY = 529;

    private static final int LONGEST = 200;
    private static final int VBRI_OFFSET = 36;

    /** Reads the frame that a source starts with, if it is one of these. */
    static Optional<InfoFrame> at(ByteSource source, FrameHeader header, int frameBytes) throws IOException {
        int at = FrameHeader.BYTES + header.sideBytes();
        if (source.peek(at) != 'X' && source.peek(at) != 'I' && source.peek(VBRI_OFFSET) != 'V') {
            return Optional.empty();
        }
        ByteBuffer frame = ByteBuffer.wrap(Arrays.copyOf(source.look(frameBytes).array(), LONGEST));
        if (Bytes.id(frame.position(VBRI_OFFSET), 4).equals("VBRI")) {
            return Optional.of(
                    new InfoFrame(unsigned(frame.position(50)), unsigned(frame.position(46)), 0, Decoder.UNKNOWN));
        }
        String name = Bytes.id(frame.position(at), 4);
        if (!name.equals("Xing") && !name.equals("Info")) {
            return Optional.empty();
        }
        int fields = frame.getInt();
        long frames = (fields & 1) == 0 ? 0 : unsigned(frame);
        long bytes = (fields & 2) == 0 ? 0 : unsigned(frame);
        int extension = frame.position() + ((fields & 4) == 0 ? 0 : 100) + ((fields & 8) == 0 ? 0 : 4);
        if (!Character.isLetter(frame.get(extension))) {
            return Optional.of(new InfoFrame(frames, bytes, 0, Decoder.UNKNOWN));
        }
        int gaps = frame.getInt(extension + 20);
        int before = gaps >> 12 & 0xfff;
        long length = frames * header.samples() - before - Math.max(DECODER_DELAY, gaps & 0xfff);
        return Optional.of(new InfoFrame(frames, bytes, before + DECODER_DELAY, length > 0 ? length : Decoder.UNKNOWN));
    }

    private static long unsigned(ByteBuffer frame) {
        return Integer.toUnsignedLong(frame.getInt());
    }
}
