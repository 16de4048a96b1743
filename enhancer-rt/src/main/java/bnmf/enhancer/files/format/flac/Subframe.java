package bnmf.enhancer.files.format.flac;

import java.util.Arrays;

/** One channel of a frame that is being encoded: its samples, and the fixed predictor that suits them best. */
final class Subframe {
    /** The most that a sample's code can take, as the mean over a partition. */
    static final int MAX_SAMPLE_BYTES = 10;

    private static final int MAX_ORDER = 3;
    private static final int PARTITION_ORDER = 4;

    /** The predictors are tried on one sample in so many. It is a prime, so that few tones keep step with it. */
    private static final int TRIAL_STRIDE = 7;

    final int[] samples = new int[FrameEncoder.BLOCK_SIZE];

    private final int bits;
    private final int[] residual = new int[FrameEncoder.BLOCK_SIZE];
    private int count;
    private int order;

    Subframe(int bits) {
        this.bits = bits;
    }

    /** Chooses the predictor for the first so many samples, and returns a measure of its residual's size. */
    long analyse(int length) {
        count = length;
        long[] sizes = new long[MAX_ORDER + 1];
        for (int n = MAX_ORDER; n < count; n += TRIAL_STRIDE) {
            sizes[0] += Math.abs(difference(0, n));
            sizes[1] += Math.abs(difference(1, n));
            sizes[2] += Math.abs(difference(2, n));
            sizes[3] += Math.abs(difference(3, n));
        }
        order = 0;
        for (int tried = 1; tried <= MAX_ORDER; tried++) {
            order = sizes[tried] < sizes[order] ? tried : order;
        }
        return sizes[order];
    }

    /** Puts the samples that were last analysed. */
    void writeTo(BitPacker out) {
        boolean isConstant = Arrays.equals(samples, 0, count - 1, samples, 1, count);
        if (isConstant) {
            out.put(0, 8);
            out.put(samples[0], bits);
            return;
        }
        out.put((0b001000 | order) << 1, 8);
        for (int n = 0; n < order; n++) {
            out.put(samples[n], bits);
        }
        // Five-bit Rice parameters are only for deep samples, because old decoders lack them.
        int parameterBits = bits >= 24 ? 5 : 4;
        int partitionOrder = count == FrameEncoder.BLOCK_SIZE ? PARTITION_ORDER : 0;
        out.put(parameterBits - 4, 2);
        out.put(partitionOrder, 4);
        int length = count >> partitionOrder;
        for (int start = 0; start < count; start += length) {
            int from = Math.max(start, order);
            int to = start + length;
            long mean = predict(from, to) / (to - from);
            int parameter = Math.min(Long.SIZE - Long.numberOfLeadingZeros(mean), (1 << parameterBits) - 2);
            out.put(parameter, parameterBits);
            out.putRice(parameter, residual, from, to);
        }
    }

    /** Computes a range of the residual, and returns the sum of its sizes. */
    private long predict(int from, int to) {
        long size = 0;
        for (int n = from; n < to; n++) {
            residual[n] = difference(order, n);
            size += Math.abs(residual[n]);
        }
        return size;
    }

    /** A fixed predictor's residual is the signal's difference of that order. */
    private int difference(int degree, int n) {
        return degree == 0 ? samples[n] : degree == 1 ? step(n) : degree == 2 ? bend(n) : bend(n) - bend(n - 1);
    }

    private int step(int n) {
        return samples[n] - samples[n - 1];
    }

    private int bend(int n) {
        return step(n) - step(n - 1);
    }
}
