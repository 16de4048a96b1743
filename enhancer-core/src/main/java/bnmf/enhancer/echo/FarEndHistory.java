package bnmf.enhancer.echo;

import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.stft.FrameLayout;
import java.util.Arrays;

/**
 * The far end as it was written, in blocks of 16 ms, for as long as its echo can take to come. The block of age 0 is the one
 * that is being filled. The older ones are kept in 16 bits, each on a scale of its own, which halves the memory.
 */
final class FarEndHistory {
    /** Up to the longest lag, and the block before it. */
    static final int BLOCKS = DelayEstimator.LAGS + 1;

    /** The room echoes a block for this long after it was written. */
    private static final int ECHOED_BLOCKS = DelayEstimator.LAGS + EchoPath.PARTITIONS;

    /** A block whose samples have less power, 80 dB under full scale, can leave no echo that matters. */
    private static final float SILENCE = 1e-8f;

    private final float[] newest;
    private final short[][] older;
    private final float[] scales = new float[BLOCKS];
    private final float[] powers = new float[ECHOED_BLOCKS];
    private long count;
    private int filled;
    private int silentBlocks;

    FarEndHistory(FrameLayout layout) {
        newest = new float[layout.step()];
        older = new short[BLOCKS][layout.step()];
        reset();
    }

    /** Takes so many samples from the queue: at most the rest of a block. */
    void take(FarEndQueue queue, int samples) {
        if (filled == newest.length) {
            store();
        }
        queue.read(newest, filled, samples);
        filled += samples;
        powers[placeOf(0, ECHOED_BLOCKS)] = Sums.dot(newest, newest) / newest.length;
        silentBlocks = sounds(0) ? 0 : Math.min(silentBlocks + (filled == newest.length ? 1 : 0), ECHOED_BLOCKS);
    }

    /** Returns the block of age 0, with zeros for what has not come yet. The caller must not change it. */
    float[] newest() {
        return newest;
    }

    /** Copies a block into an array, from an index on. One that is no longer kept is silence. */
    void copy(int age, float[] to, int at) {
        if (age == 0) {
            System.arraycopy(newest, 0, to, at, newest.length);
        } else if (age < BLOCKS) {
            short[] block = older[placeOf(age, BLOCKS)];
            float scale = scales[placeOf(age, BLOCKS)];
            for (int n = 0; n < block.length; n++) {
                to[at + n] = scale * block[n];
            }
        } else {
            Arrays.fill(to, at, at + newest.length, 0f);
        }
    }

    /** Returns the mean power of a block's samples. */
    float power(int age) {
        return powers[placeOf(age, ECHOED_BLOCKS)];
    }

    boolean sounds(int age) {
        return power(age) > SILENCE;
    }

    /** Says whether it has been silent for so long that there can be no echo. */
    boolean isSilent() {
        return silentBlocks == ECHOED_BLOCKS;
    }

    void reset() {
        Arrays.fill(newest, 0f);
        Arrays.fill(scales, 0f);
        Arrays.fill(powers, 0f);
        count = 0;
        filled = newest.length;
        silentBlocks = ECHOED_BLOCKS;
    }

    /** No sample is larger than the root of the block's energy, and that bound costs about four of the 16 bits. */
    private void store() {
        float scale = (float) Math.sqrt(power(0) * newest.length) / Short.MAX_VALUE;
        float inverse = scale > 0 ? 1 / scale : 0;
        short[] block = older[placeOf(0, BLOCKS)];
        for (int n = 0; n < block.length; n++) {
            block[n] = (short) (inverse * newest[n]);
        }
        scales[placeOf(0, BLOCKS)] = scale;
        Arrays.fill(newest, 0f);
        filled = 0;
        count++;
    }

    private int placeOf(int age, int places) {
        return (int) Math.floorMod(count - age, (long) places);
    }
}
