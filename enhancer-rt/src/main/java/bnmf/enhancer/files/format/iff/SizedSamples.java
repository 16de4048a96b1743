package bnmf.enhancer.files.format.iff;

import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.Decoder;
import bnmf.enhancer.files.format.PcmReader;
import bnmf.enhancer.files.format.tag.Bytes;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Samples whose header states how many they are. A recorder that dies leaves the size that it last wrote, so sound that
 * follows in place of a chunk is read too.
 */
final class SizedSamples implements Decoder {
    /** Less than this after the samples is padding, or the rest of a tag. */
    private static final int LEAST_BYTES = 512;

    private static final int JUDGED_BYTES = 1 << 15;

    /** Bytes that are not sound, taken for samples, have a mean size of a half or more. */
    private static final double LOUDEST_MEAN = 0.3;

    /** What follows the stated samples. */
    private enum Sequel {
        CHUNKS_OR_PADDING,
        SOUND,
        OTHER
    }

    private final ByteSource source;
    private final PcmFormat format;
    private final ByteOrder order;
    private final long stated;
    private Decoder samples;
    private long framesRead;
    private Sequel sequel = Sequel.CHUNKS_OR_PADDING;

    /** Starts on the samples that a source has come to. */
    SizedSamples(ByteSource source, PcmFormat format, ByteOrder order, long stated) throws IOException {
        this.source = source;
        this.format = format;
        this.order = order;
        this.stated = stated;
        long home = source.position();
        long held = (source.size() - home) / format.frameBytes();
        if (stated < held) {
            source.seek(home + stated * format.frameBytes());
            sequel = judge(source.look(JUDGED_BYTES));
            source.seek(home);
        }
        samples = new PcmReader(source, format, order, sequel == Sequel.SOUND ? held : stated);
    }

    @Override
    public PcmFormat format() {
        return format;
    }

    @Override
    public long frames() {
        return samples.frames();
    }

    @Override
    public int read(float[] block) throws IOException {
        int frames = samples.read(block);
        if (frames == 0 && !source.canSeek() && sequel != Sequel.SOUND) {
            // A pipe's writer may wait for the output before it closes, so only what has come is judged.
            sequel = judge(source.look(Math.min(source.available(), JUDGED_BYTES)));
            if (sequel == Sequel.SOUND) {
                samples = new PcmReader(source, format, order, UNKNOWN);
                frames = samples.read(block);
            }
        }
        framesRead += frames;
        return frames;
    }

    @Override
    public Optional<String> damage() {
        if (sequel == Sequel.CHUNKS_OR_PADDING) {
            return samples.damage();
        }
        String claim = "its header states " + stated + " samples, ";
        return Optional.of(
                sequel == Sequel.SOUND
                        ? claim + "but it holds " + framesRead + ", and all of them were read"
                        : claim + "and what follows them was left out");
    }

    @Override
    public void close() throws IOException {
        samples.close();
    }

    private Sequel judge(ByteBuffer bytes) {
        if (bytes.limit() < LEAST_BYTES || IntStream.range(0, bytes.limit()).allMatch(n -> bytes.get(n) == 0)) {
            return Sequel.CHUNKS_OR_PADDING;
        }
        // A chunk may follow a byte of padding, or a part of a frame.
        String start = Bytes.id(bytes.slice(), 8 + format.frameBytes());
        if (start.matches("(?s)\\x00?(RIFF|FORM).*")) {
            return Sequel.OTHER;
        }
        if (start.matches("(?s).*?(ID3[\\x02-\\x04]\\x00|APETAGEX|[A-Za-z_(][\\w )]{3}(...\\x00|\\x00...)).*")) {
            return Sequel.CHUNKS_OR_PADDING;
        }
        float[] values = new float[bytes.limit() / format.encoding().bytes()];
        format.encoding().decode(bytes.order(order), values, values.length);
        double mean = IntStream.range(0, values.length)
                .mapToDouble(n -> Math.abs(values[n]))
                .average()
                .orElseThrow();
        return mean < LOUDEST_MEAN ? Sequel.SOUND : Sequel.OTHER;
    }
}
