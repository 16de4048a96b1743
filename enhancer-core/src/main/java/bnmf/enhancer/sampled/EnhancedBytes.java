package bnmf.enhancer.sampled;

import bnmf.enhancer.Enhancer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Objects;
import javax.sound.sampled.AudioInputStream;

/** Little-endian floats or 16-bit samples, enhanced as they are read, with the enhancer's delay taken out. */
final class EnhancedBytes extends InputStream {
    private static final int BLOCK_FRAMES = 1024;

    /** Java Sound's conversion to integers wraps at full scale. */
    private static final float LOUDEST = 1 - 0x1p-23f;

    private final AudioInputStream source;
    private final Enhancer enhancer;
    private final float limit;
    private final int frameBytes;
    private final byte[] block;
    private final FloatBuffer blockAsFloats;
    private final float[] floats;
    private int position;
    private int end;

    /** The bytes of output that still predate the input, and those of silence that must follow it. */
    private int lead;

    private int tail;

    EnhancedBytes(AudioInputStream source, Enhancer enhancer, boolean saturates) {
        this.source = source;
        this.enhancer = enhancer;
        limit = saturates ? LOUDEST : Float.MAX_VALUE;
        frameBytes = source.getFormat().getFrameSize();
        block = new byte[BLOCK_FRAMES * frameBytes];
        blockAsFloats = ByteBuffer.wrap(block).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        floats = new float[source.getFormat().getSampleSizeInBits() == Float.SIZE ? blockAsFloats.capacity() : 0];
        lead = enhancer.delay() * frameBytes;
        tail = lead;
    }

    @Override
    public int read() throws IOException {
        return fill(1) ? Byte.toUnsignedInt(block[position++]) : -1;
    }

    @Override
    public int read(byte[] to, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, to.length);
        int done = 0;
        while (done < length && fill(length - done)) {
            int count = Math.min(length - done, end - position);
            System.arraycopy(block, position, to, offset + done, count);
            position += count;
            done += count;
        }
        return done == 0 && length > 0 ? -1 : done;
    }

    @Override
    public int available() throws IOException {
        return end - position + Math.max(0, source.available() - lead);
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    /** Says whether there is output. It asks no more of the source than it needs, which keeps a microphone's delay low. */
    private boolean fill(int wanted) throws IOException {
        while (position == end) {
            int bytes = (int) Math.min(block.length, ((long) wanted + lead + frameBytes - 1) / frameBytes * frameBytes);
            int count = source.read(block, 0, bytes);
            // A line that was stopped or closed gives nothing, for ever.
            if (count <= 0) {
                count = Math.min(bytes, tail);
                tail -= count;
                Arrays.fill(block, 0, count, (byte) 0);
            }
            if (count == 0) {
                return false;
            }
            enhance(count);
            position = Math.min(lead, count);
            lead -= position;
            end = count;
        }
        return true;
    }

    private void enhance(int bytes) {
        if (floats.length == 0) {
            enhancer.process(block, 0, block, 0, bytes);
            return;
        }
        int count = bytes / Float.BYTES;
        for (int n = 0; n < count; n++) {
            floats[n] = blockAsFloats.get(n);
        }
        enhancer.process(floats, 0, floats, 0, count);
        for (int n = 0; n < count; n++) {
            blockAsFloats.put(n, Math.max(-limit, Math.min(limit, floats[n])));
        }
    }
}
