package bnmf.enhancer.live.recording;

import java.nio.ByteBuffer;

/**
 * Carries hops from the processing thread to the one that writes them, as 16-bit samples. It has one writer and one
 * reader, and neither waits. A sample before and its sample after share a cell, so the two can never slip.
 */
final class HopQueue {
    /** Five seconds of stereo at 48 kHz, which outlasts a memory card's pauses. */
    static final int CELLS = 1 << 19;

    /** The sample rate, the channels and the number of samples precede each hop. */
    private static final int HEADER = 3;

    private final int[] cells = new int[CELLS];
    private volatile long written;
    private volatile long read;

    /** Adds a hop, and says whether there was room. */
    boolean offer(float[][] before, float[][] after, int sampleRate) {
        int samples = before.length * before[0].length;
        long at = written;
        if (at + HEADER + samples - read > CELLS) {
            return false;
        }
        cells[index(at++)] = sampleRate;
        cells[index(at++)] = before.length;
        cells[index(at++)] = samples;
        for (int n = 0; n < before[0].length; n++) {
            for (int channel = 0; channel < before.length; channel++) {
                cells[index(at++)] =
                        quantised(before[channel][n]) << Short.SIZE | (quantised(after[channel][n]) & 0xffff);
            }
        }
        written = at;
        return true;
    }

    boolean isEmpty() {
        return read == written;
    }

    /** Returns the sample rate of the oldest hop. */
    int sampleRate() {
        return cells[index(read)];
    }

    /** Returns the channels of the oldest hop. */
    int channels() {
        return cells[index(read + 1)];
    }

    /** Moves the oldest hop into the buffers, interleaved, and says whether they had room. */
    boolean poll(ByteBuffer before, ByteBuffer after) {
        int samples = cells[index(read + 2)];
        if (before.remaining() < Short.BYTES * samples) {
            return false;
        }
        long start = read + HEADER;
        for (long at = start; at < start + samples; at++) {
            before.putShort((short) (cells[index(at)] >> Short.SIZE));
            after.putShort((short) cells[index(at)]);
        }
        read = start + samples;
        return true;
    }

    private static int index(long position) {
        return (int) (position % CELLS);
    }

    private static int quantised(float sample) {
        return Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(32768 * sample)));
    }
}
