package bnmf.enhancer.pipeline;

import bnmf.enhancer.device.Speaker;

/** The samples that the speaker has had no room for. Devices report room late and in steps, so a few are usual. */
final class Backlog {
    private static final double AVERAGING_SECONDS = 0.25;

    private final float[] samples;
    private int size;
    private double meanSize;

    Backlog(int capacity) {
        samples = new float[capacity];
    }

    int size() {
        return size;
    }

    /** Returns how many samples have lately been left over after a write. */
    double meanSize() {
        return meanSize;
    }

    /** Appends a block, and says whether it fitted. */
    boolean add(float[] block, int count) {
        if (size + count > samples.length) {
            return false;
        }
        System.arraycopy(block, 0, samples, size, count);
        size += count;
        return true;
    }

    /** Keeps only the newest samples, and fades over to them from the oldest, so that the cut does not click. */
    void cutTo(int count) {
        int from = size - count;
        for (int n = 0; n < count; n++) {
            samples[n] += (samples[from + n] - samples[n]) * n / count;
        }
        size = count;
        meanSize = 0;
    }

    /** Writes as much as there is room for, and says whether the speaker took it. */
    boolean writeTo(Speaker speaker, int room, double secondsSinceLast) {
        int count = Math.max(0, Math.min(size, room));
        size -= count;
        meanSize += (size - meanSize) * secondsSinceLast / AVERAGING_SECONDS;
        boolean taken = count == 0 || speaker.write(samples, count) == count;
        System.arraycopy(samples, count, samples, 0, size);
        return taken;
    }

    void clear() {
        size = 0;
        meanSize = 0;
    }
}
