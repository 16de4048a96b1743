package bnmf.enhancer.echo;

import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.stft.FrameLayout;
import java.util.Arrays;

/**
 * The far end's past in blocks of 16 ms, by age. The block of age 0 is the one that is being filled. The echo is looked for closely
 * in a window of half a second, which starts at age 0 unless the delay is long.
 */
final class FarEndHistory {
    /** The ages at which an echo can be found: up to 2.1 s. */
    static final int REACH = 132;

    /** The ages in the window. */
    static final int WINDOW = 34;

    /** Stands for the mean of both sides. */
    static final int BOTH = -1;

    /** A block whose samples have less power, 80 dB under full scale, can leave no echo that matters. */
    static final float SILENCE = 1e-8f;

    /** A far end that stops with more power than this, 50 dB under full scale, has been cut off. */
    private static final float CUT_OFF = 1e-5f;

    /** For so many blocks after that, more is expected. */
    private static final int AWAITED_BLOCKS = 6;

    final FarEndQueue queue;

    private final float[] block;
    private final float[] powers = new float[REACH + EchoPath.PARTITIONS + 1];
    private long count;
    private int filled;
    private int silentBlocks;
    private int windowStart;

    /** The times of the stream's start, of its next sample, and up to which the far end had come at the last look. */
    private long start;

    private long end;
    private long seen;

    FarEndHistory(FrameLayout layout) {
        block = new float[layout.step()];
        queue = new FarEndQueue(layout.sampleRate(), (WINDOW + 4) * block.length);
        reset();
    }

    /** Moves on by at most the rest of a block, and returns the age of the oldest block of which more has come since, or 0. */
    int take(int samples) {
        if (filled == block.length) {
            filled = 0;
            count++;
        }
        filled += samples;
        end = queue.advance(samples);
        long written = Math.min(end, queue.written());
        int mended = written > seen && end - seen <= queue.late + 2L * block.length ? ageOf(seen) : 0;
        seen = written;
        for (int age = mended; age >= 0; age--) {
            powers[placeOf(age)] = Sums.dot(block(age), block) / block.length;
            silentBlocks = sounds(age) ? 0 : silentBlocks;
        }
        silentBlocks = Math.min(silentBlocks + (filled == block.length && !sounds(0) ? 1 : 0), powers.length);
        return mended;
    }

    /** Returns a block of both sides, with zeros for what has not come, in an array that it reuses. */
    float[] block(int age) {
        copy(BOTH, age, block, 0);
        return block;
    }

    /** Copies a side's block into an array, from an index on. */
    void copy(int side, int age, float[] to, int at) {
        long from = end - filled - (long) age * block.length;
        int length = from < start ? 0 : age == 0 ? filled : block.length;
        queue.copy(side, from, to, at, length);
        Arrays.fill(to, at + length, at + block.length, 0f);
    }

    /** Returns the mean power of a block's samples. */
    float power(int age) {
        return powers[placeOf(age)];
    }

    boolean sounds(int age) {
        return power(age) > SILENCE;
    }

    /** Says whether a block has not wholly come, though the sound before it went on. */
    boolean isAwaited(int age) {
        int last = ageOf(seen - 1);
        return seen < end
                && last >= age
                && last < age + AWAITED_BLOCKS
                && !queue.isPaused()
                && Math.max(power(last), power(last + 1)) > CUT_OFF;
    }

    /** Says whether it has been silent for so long that there can be no echo from the window. */
    boolean isSilent() {
        return silentBlocks >= windowStart + WINDOW + EchoPath.PARTITIONS;
    }

    /** The same for an echo of any age. */
    boolean isLongSilent() {
        return silentBlocks >= REACH;
    }

    int windowStart() {
        return windowStart;
    }

    /** Lays the window around an age, at the end of a block. */
    void centreOn(int age) {
        windowStart = age < WINDOW - 4 ? 0 : Math.min(age - WINDOW / 3, REACH - WINDOW);
        queue.keep((windowStart + WINDOW + 4) * block.length);
    }

    /** Returns how many whole blocks wait to be played. */
    int waitingBlocks() {
        return (int) (queue.backlog() / block.length);
    }

    /** Returns to a cold start. What waits stays. */
    void reset() {
        Arrays.fill(powers, 0f);
        filled = block.length;
        silentBlocks = powers.length;
        windowStart = 0;
        start = queue.advance(0);
        end = start;
        seen = start;
    }

    private int ageOf(long time) {
        return (int) Math.min(powers.length, (end - filled + block.length - 1 - time) / block.length);
    }

    private int placeOf(int age) {
        return (int) Math.floorMod(count - age, (long) powers.length);
    }
}
