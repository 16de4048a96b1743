package bnmf.enhancer.echo;

import java.util.Arrays;

/**
 * The far end on the microphone's time line: what is still to be played, and the past that may yet echo. One thread writes and one
 * reads, and neither waits.
 *
 * <p>Each block follows on the last, as in a player's buffer. One that comes a little late keeps its place, which is then in the
 * past. After a pause the next block starts now. What has not come is silence.
 */
public final class FarEndQueue {
    /** How far the writer may be ahead. */
    public static final int MOST_SECONDS = 120;

    /** A longer gap is a pause. Up to as much may be written ahead before the queue has to grow. */
    private static final double LATE_SECONDS = 0.25;

    private static final float LARGEST = 1e5f;
    private static final float SMALLEST = 1e-9f;

    /** Sides whose difference is 30 dB under their sum are one loudspeaker. */
    private static final float LEAST_DIFFERENCE = 1e-3f;

    /** In samples, the longest that a block may be late. */
    final int late;

    private final long most;
    private volatile float[][] rings;
    private volatile long written;
    private volatile boolean paused = true;
    private volatile boolean stereo;
    private long writtenLate;

    /** The reader's next sample, and the microphone's, which may be part of a hop further. */
    private volatile long read;

    private volatile long now;
    private volatile int past;

    /** Creates a queue that keeps so many samples of the past. */
    FarEndQueue(int sampleRate, int past) {
        this.past = past;
        late = (int) (LATE_SECONDS * sampleRate);
        most = (long) MOST_SECONDS * sampleRate;
        rings = new float[1][past + late];
    }

    /**
     * Takes in so many samples of each of some interleaved channels. One that is not finite counts as zero.
     *
     * @throws IllegalStateException if they would end more than {@link #MOST_SECONDS} from now
     */
    public void write(float[] samples, int offset, int length, int channels) {
        checkRoom(length);
        long from = written;
        long time = now;
        // A writer that never catches up has not been late: the loudspeaker has stalled too.
        writtenLate = from < time ? writtenLate + length : 0;
        boolean follows = from >= time || !(paused || time - from > late || writtenLate - length > late);
        long at = follows ? from : time;
        float[][] to = withRoomUntil(at + length);
        for (long gap = Math.max(from, at - to[0].length); gap < at; gap++) {
            for (float[] ring : to) {
                ring[(int) (gap % ring.length)] = 0;
            }
        }
        for (int side = 0; side < to.length; side++) {
            boolean splits = to.length > 1 && channels > 1;
            mix(samples, offset, length, channels, splits ? side : 0, splits ? 2 : 1, to[side], at);
        }
        stereo = stereo || (to.length > 1 && channels > 1 && differ(to[0], to[1], at, length));
        writtenLate = follows ? writtenLate : 0;
        paused = paused && length == 0;
        written = at + length;
    }

    /** For the writer: objects as {@link #write} would to so many samples. */
    public void checkRoom(long length) {
        if (backlog() + length > most) {
            throw new IllegalStateException("the far end would be more than " + MOST_SECONDS
                    + " s ahead of the microphone; give it later, or clear it");
        }
    }

    /** For the writer, or a reader that ends its stream: drops what has not been played yet. */
    public void clear() {
        written = Math.min(written, now);
        paused = true;
    }

    /** For the reader: says how many samples the microphone has given since its last hop. */
    public void setPending(int samples) {
        now = read + samples;
    }

    /** Returns how many samples wait to be played. */
    public long backlog() {
        return Math.max(0, written - now);
    }

    /** Before the first block in stereo: makes room for a second side. */
    void allowStereo() {
        rings = new float[][] {rings[0], rings[rings.length - 1].clone()};
    }

    /** Says whether the two sides have ever differed. */
    boolean isStereo() {
        return stereo;
    }

    /** Returns the time up to which it has been written. */
    long written() {
        return written;
    }

    boolean isPaused() {
        return paused;
    }

    /** Moves the reader on, and returns the time of its next sample. */
    @SuppressWarnings("NonAtomicVolatileUpdate")
    long advance(long samples) {
        read += samples;
        now = read;
        return read;
    }

    /** Keeps at least so many samples of the past, from the next block on. */
    void keep(int samples) {
        past = Math.max(past, samples);
    }

    /** Copies a stretch of one side, or for -1 the mean of all. */
    void copy(int side, long from, float[] to, int at, int count) {
        long end = written;
        float[][] all = rings;
        int first = (int) Math.max(0, Math.min(count, Math.max(0, end - all[0].length) - from));
        int last = (int) Math.max(first, Math.min(count, end - from));
        Arrays.fill(to, at, at + first, 0f);
        Arrays.fill(to, at + last, at + count, 0f);
        for (int done = first; done < last; ) {
            int place = (int) ((from + done) % all[0].length);
            int part = Math.min(last - done, all[0].length - place);
            System.arraycopy(all[Math.max(0, side)], place, to, at + done, part);
            for (int n = 0; n < part && side < 0 && all.length > 1; n++) {
                to[at + done + n] = (to[at + done + n] + all[1][place + n]) / 2;
            }
            done += part;
        }
    }

    private float[][] withRoomUntil(long end) {
        float[][] old = rings;
        long needed = end - read + past;
        if (needed <= old[0].length) {
            return old;
        }
        float[][] grown = new float[old.length][(int) (needed + Math.max(late, (end - read) / 2))];
        long last = written;
        for (long time = Math.max(0, last - old[0].length); time < last; time++) {
            for (int side = 0; side < old.length; side++) {
                grown[side][(int) (time % grown[side].length)] = old[side][(int) (time % old[side].length)];
            }
        }
        rings = grown;
        return grown;
    }

    /** Puts the mean of every so many channels, from a first, into a ring. */
    private static void mix(
            float[] samples, int offset, int length, int channels, int first, int stride, float[] ring, long time) {
        int mixed = (channels - first + stride - 1) / stride;
        float share = 1f / mixed;
        int place = (int) (time % ring.length);
        for (int n = 0; n < length; n++) {
            float sum = samples[offset + n * channels + first];
            for (int channel = first + stride; channel < channels; channel += stride) {
                sum += samples[offset + n * channels + channel];
            }
            float size = Math.abs(sum);
            ring[place] = size >= SMALLEST && size <= LARGEST ? share * sum : 0;
            place = place + 1 < ring.length ? place + 1 : 0;
        }
    }

    private static boolean differ(float[] left, float[] right, long time, int length) {
        float sum = FarEndHistory.SILENCE * length / LEAST_DIFFERENCE;
        float difference = 0;
        for (int n = 0, place = (int) (time % left.length); n < length; n++) {
            sum += (left[place] + right[place]) * (left[place] + right[place]);
            difference += (left[place] - right[place]) * (left[place] - right[place]);
            place = place + 1 < left.length ? place + 1 : 0;
        }
        return difference > LEAST_DIFFERENCE * sum;
    }
}
