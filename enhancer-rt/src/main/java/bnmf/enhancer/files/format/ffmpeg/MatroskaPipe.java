package bnmf.enhancer.files.format.ffmpeg;

import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.Decoder;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Reads decoded samples with their time stamps from ffmpeg, which writes them as one track of Matroska. */
final class MatroskaPipe implements Closeable {
    /** Matroska has no time before 0, and a sound may start there. */
    private static final int OFFSET_SECONDS = 100;

    static final String ARGUMENTS = "-output_ts_offset " + OFFSET_SECONDS + " -live 1 -f matroska";

    private static final int SEGMENT = 0x18538067;
    private static final int TRACKS = 0x1654ae6b;
    private static final int TRACK_ENTRY = 0xae;
    private static final int AUDIO = 0xe1;
    private static final int CHANNELS = 0x9f;
    private static final int SAMPLE_RATE = 0xb5;
    private static final int CLUSTER = 0x1f43b675;
    private static final int CLUSTER_TIME = 0xe7;
    private static final int BLOCK_GROUP = 0xa0;
    private static final int BLOCK = 0xa1;
    private static final int SIMPLE_BLOCK = 0xa3;

    /** A block's track, its time within the cluster, and flags. */
    private static final int BLOCK_HEADER_BYTES = 4;

    /** Interleaved samples, and the frame on the time line at which they start, to the nearest millisecond. */
    @SuppressWarnings("ArrayRecordComponent")
    record Packet(float[] samples, int frames, long stamp) {}

    private final ByteSource pipe;
    private final PcmFormat format;
    private int channels;
    private int sampleRate;
    private long clusterMillis;
    private @Nullable Packet ahead;

    /** Reads up to the first samples. The probed format gives the speakers. */
    MatroskaPipe(ByteSource pipe, PcmFormat probed) throws IOException {
        this.pipe = pipe;
        ahead = read();
        Decoder.checkLimits(sampleRate, channels);
        format = new PcmFormat(
                sampleRate, channels, Encoding.FLOAT_32, channels == probed.channels() ? probed.speakers() : 0);
    }

    PcmFormat format() {
        return format;
    }

    /** Returns the next packet, or null at the end. */
    @Nullable
    Packet next() throws IOException {
        Packet next = ahead;
        ahead = next == null ? null : read();
        return next;
    }

    @Override
    public void close() throws IOException {
        pipe.close();
    }

    private @Nullable Packet read() throws IOException {
        while (pipe.has(2)) {
            int id = (int) number(width());
            int width = width();
            long size = number(width) & (1L << (7 * width)) - 1;
            switch (id) {
                case SEGMENT, TRACKS, TRACK_ENTRY, AUDIO, CLUSTER, BLOCK_GROUP -> {
                    // What these contain comes next.
                }
                case CHANNELS -> channels = (int) number(size);
                case SAMPLE_RATE -> sampleRate = (int) Double.longBitsToDouble(number(size));
                case CLUSTER_TIME -> clusterMillis = number(size);
                case BLOCK, SIMPLE_BLOCK -> {
                    return packet(pipe.take((int) size));
                }
                default -> pipe.skip(size);
            }
        }
        return null;
    }

    private @Nullable Packet packet(ByteBuffer block) {
        if (block.limit() < BLOCK_HEADER_BYTES) {
            return null;
        }
        double seconds = (clusterMillis + block.getShort(1)) / 1e3 - OFFSET_SECONDS;
        int frames = (block.limit() - BLOCK_HEADER_BYTES) / Float.BYTES / channels;
        float[] samples = new float[frames * channels];
        block.position(BLOCK_HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer()
                .get(samples);
        return new Packet(samples, frames, Math.round(seconds * sampleRate));
    }

    /** An identifier or a size tells its width in bytes by the zeros that it starts with. */
    private int width() throws IOException {
        return Integer.numberOfLeadingZeros(pipe.peek(0) << 24 | 1 << 24) + 1;
    }

    private long number(long bytes) throws IOException {
        long value = 0;
        for (long n = 0; n < Math.min(bytes, Long.BYTES); n++) {
            value = value << 8 | (pipe.read() & 0xff);
        }
        return value;
    }
}
