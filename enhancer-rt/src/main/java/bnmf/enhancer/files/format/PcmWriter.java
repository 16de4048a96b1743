package bnmf.enhancer.files.format;

import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes bare samples, each block at once. */
public final class PcmWriter implements AudioWriter {
    private final OutputStream out;
    private final PcmFormat format;
    private final ByteOrder order;
    private ByteBuffer buffer = ByteBuffer.allocate(0);

    /** Writes in little-endian order. */
    public PcmWriter(OutputStream out, PcmFormat format) {
        this(out, format, ByteOrder.LITTLE_ENDIAN);
    }

    public PcmWriter(OutputStream out, PcmFormat format, ByteOrder order) {
        this.order = order;
        this.out = out;
        this.format = format;
    }

    @Override
    public void write(float[] samples, int offset, int frames) throws IOException {
        if (buffer.capacity() < frames * format.frameBytes()) {
            buffer = ByteBuffer.allocate(frames * format.frameBytes());
        }
        format.encoding().encode(samples, offset, frames * format.channels(), buffer.clear(), order);
        out.write(buffer.array(), 0, buffer.position());
        if (frames > 0) {
            out.flush();
        }
    }

    @Override
    public void finish() throws IOException {
        out.flush();
    }

    @Override
    public boolean keepsFloats() {
        return format.encoding().isFloat();
    }
}
