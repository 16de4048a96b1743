package bnmf.enhancer.files.format;

import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** Uncompressed samples: the data of a WAV or AIFF file, or a raw stream. */
public final class PcmReader implements Decoder {
    private static final int BUFFER_BYTES = 1 << 16;

    private final InputStream in;
    private final PcmFormat format;
    private final long frames;
    private final ByteBuffer buffer;
    private long framesRead;

    /** Reads this many frames and no byte more, or to the stream's end if they are {@link #UNKNOWN}. */
    public PcmReader(InputStream in, PcmFormat format, ByteOrder order, long frames) {
        this.in = in;
        this.format = format;
        this.frames = frames;
        buffer = ByteBuffer.allocate(BUFFER_BYTES).order(order).limit(0);
    }

    @Override
    public PcmFormat format() {
        return format;
    }

    @Override
    public long frames() {
        return frames;
    }

    @Override
    public int read(float[] samples) throws IOException {
        if (framesRead == frames) {
            return 0;
        }
        while (buffer.remaining() < format.frameBytes()) {
            buffer.compact();
            long left = frames == UNKNOWN ? BUFFER_BYTES : Math.min(frames - framesRead, BUFFER_BYTES);
            int wanted = (int) Math.min(BUFFER_BYTES, left * format.frameBytes()) - buffer.position();
            int bytes = in.read(buffer.array(), buffer.position(), wanted);
            buffer.position(buffer.position() + Math.max(0, bytes)).flip();
            if (bytes < 0) {
                return 0;
            }
        }
        int count = Math.min(buffer.remaining() / format.frameBytes(), samples.length / format.channels());
        format.encoding().decode(buffer, samples, count * format.channels());
        framesRead += count;
        return count;
    }

    @Override
    public Optional<String> damage() {
        return Decoder.shortfall(framesRead, frames);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
