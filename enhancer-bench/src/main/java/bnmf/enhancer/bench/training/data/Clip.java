package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.rate.Resampler;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One prepared recording. Its samples stay in a file of the cache and are read as they are needed, so the size of the
 * corpus does not set the memory. The file has them at 16 kHz, and again at 48 kHz if there is sound above 8 kHz.
 *
 * @param parts the phrases of speech, or the whole of a noise
 */
record Clip(Path file, int length, boolean isFullBand, float scale, List<Part> parts) {
    static final int NARROW_RATE = Waves.RATE;
    static final int FULL_RATE = 48_000;

    private static final int RATIO = FULL_RATE / NARROW_RATE;
    private static final int HEADER_BYTES = 16;

    /** A stretch of a clip, in samples at 16 kHz. */
    record Part(int from, int length) {}

    /** Stores samples of either rate. */
    static void write(Path file, float[] samples, int rate, List<Part> parts) {
        float[] narrow = Resampler.convert(samples, rate, NARROW_RATE);
        int fullLength = rate == FULL_RATE ? RATIO * narrow.length : 0;
        float peak = Float.MIN_NORMAL;
        for (float sample : samples) {
            peak = Math.max(peak, Math.abs(sample));
        }
        // Resampling may raise a peak.
        float scale = 1.5f * peak / Short.MAX_VALUE;
        ByteBuffer bytes = ByteBuffer.allocate(HEADER_BYTES + 8 * parts.size() + 2 * (narrow.length + fullLength));
        bytes.putInt(narrow.length).putInt(fullLength).putFloat(scale).putInt(parts.size());
        parts.forEach(part -> bytes.putInt(part.from()).putInt(part.length()));
        bytes.order(ByteOrder.LITTLE_ENDIAN);
        for (int n = 0; n < narrow.length + fullLength; n++) {
            bytes.putShort((short) Math.round((n < narrow.length ? narrow[n] : samples[n - narrow.length]) / scale));
        }
        PendingFile.write(file, bytes.array());
    }

    static Clip open(Path file) {
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            int length = in.readInt();
            boolean isFullBand = in.readInt() > 0;
            float scale = in.readFloat();
            List<Part> parts = new ArrayList<>();
            for (int count = in.readInt(); count > 0; count--) {
                parts.add(new Part(in.readInt(), in.readInt()));
            }
            return new Clip(file, length, isFullBand, scale, parts);
        } catch (IOException e) {
            throw UserError.about(file, e);
        }
    }

    /** Returns a part at either rate. */
    float[] read(Part part, int rate) {
        if (rate == FULL_RATE && !isFullBand) {
            return Resampler.convert(read(part, NARROW_RATE), NARROW_RATE, FULL_RATE);
        }
        int factor = rate / NARROW_RATE;
        byte[] bytes = new byte[2 * factor * part.length()];
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            in.seek(HEADER_BYTES + 8L * parts.size() + 2L * ((factor > 1 ? length : 0) + factor * part.from()));
            in.readFully(bytes);
        } catch (IOException e) {
            throw UserError.about(file, e);
        }
        float[] samples = new float[bytes.length / 2];
        for (int n = 0; n < samples.length; n++) {
            samples[n] = scale * ((bytes[2 * n + 1] << 8) | (bytes[2 * n] & 0xff));
        }
        return samples;
    }
}
