package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.rate.Resampler;
import bnmf.enhancer.stft.FrameLayout;
import java.util.Arrays;

/**
 * Brings what the loudspeaker plays to the microphone's rate and time, so that each frame gets the far end that sounded
 * while it was captured. One thread writes and one reads, and they may be the same.
 *
 * <p>The echo canceller needs the delay to hold still to a fraction of a sample, and the devices' clocks are known only to a
 * millisecond. So the clocks place the first hop, and after that samples are counted: one that comes too late is lost, and
 * moves none of the others. Clocks that drift apart are followed by resampling, far more gently than the canceller can follow.
 */
final class FarEndLine {
    /** Devices that share a clock stay within this, and so are never resampled. */
    private static final double DEAD_BAND_SECONDS = 0.0015;

    private static final double SMOOTHING_SECONDS = 3;
    private static final double SETTLING_SECONDS = 15;
    private static final double MOST_STRETCH = 300e-6;

    /** An error this large, for this long, is no drift: a device has lost time. */
    private static final double JUMP_SECONDS = 0.008;

    private static final double JUMP_LASTS_SECONDS = 0.3;

    /** A far end that is further behind has stopped, and is not waited for. */
    private static final double MOST_AWAITED_SECONDS = 0.1;

    private final int hop;
    private final double sampleSeconds;
    private final double hopSeconds;
    private final double leadSeconds;
    private final float[][] rings;

    /** How long the device says that it holds the sound before that is heard. The writer sets it. */
    volatile double deviceSeconds;

    // The writer's.
    private final Resampler[] resamplers = new Resampler[2];
    private final double resamplerSeconds;
    private final float[] resampled;
    private boolean continues;
    private volatile long written;
    private volatile long originNanos;
    private volatile double tickSeconds;
    private volatile int starts;

    // The reader's.
    private int startsSeen;
    private long position;
    private double aheadSeconds;
    private double smoothedError;
    private double jumpedFor;
    private volatile double stretch = 1;

    /**
     * Creates a line for blocks of at most so many samples.
     *
     * @param leadSeconds how long before its time a sample is given, so that even the promptest echo comes after it
     */
    FarEndLine(int playedRate, int longestBlock, FrameLayout layout, double leadSeconds) {
        hop = layout.hop();
        this.leadSeconds = leadSeconds;
        sampleSeconds = 1.0 / layout.sampleRate();
        hopSeconds = hop * sampleSeconds;
        rings = new float[2][Integer.highestOneBit(4 * layout.sampleRate())];
        Arrays.setAll(resamplers, side -> new Resampler(playedRate, layout.sampleRate(), longestBlock));
        resamplerSeconds = (double) resamplers[0].delay() / playedRate;
        resampled = new float[resamplers[0].maxOutput()];
    }

    /**
     * For the writer: says that the next block does not follow on the last.
     *
     * @param deliverySeconds how long after its time a sample may come with nothing amiss
     */
    void restart(double deliverySeconds) {
        tickSeconds = deliverySeconds;
        continues = false;
    }

    /** For the writer: takes a block of each side, which for mono are always the same array, and the time at which its last sample sounds. */
    @SuppressWarnings("NonAtomicVolatileUpdate")
    void write(float[] left, float[] right, int count, long nanos) {
        double ratio = stretch;
        long at = written;
        int produced = resamplers[0].process(left, count, ratio, resampled);
        keep(rings[0], at, produced);
        keep(rings[1], at, left == right ? produced : resamplers[1].process(right, count, ratio, resampled));
        originNanos = nanos - (long) (1e9 * (resamplerSeconds + (at + produced) * sampleSeconds));
        written = at + produced;
        if (!continues) {
            continues = true;
            starts++;
        }
    }

    /** For the reader: finds the hop that belongs to the next frame. */
    void seek(FrameEvent frame) {
        boolean restarted = startsSeen != starts;
        startsSeen = starts;
        // A far end that comes in longer ticks than the microphone cannot be had any sooner.
        aheadSeconds = leadSeconds - Math.max(0, tickSeconds - frame.tickSeconds);
        double wanted = (frame.dueNanos - originNanos) * 1e-9 + aheadSeconds - hopSeconds;
        steer(wanted - position * sampleSeconds);
        if (restarted || jumpedFor > JUMP_LASTS_SECONDS) {
            position = Math.round(wanted / sampleSeconds);
            smoothedError = 0;
            jumpedFor = 0;
        }
    }

    /** For the reader: says whether part of that hop is still on its way. */
    boolean isLate() {
        long lacking = position + hop - written;
        return startsSeen > 0 && lacking > 0 && lacking * sampleSeconds < MOST_AWAITED_SECONDS;
    }

    /** For the reader: gives that hop, with left and right in turn and silence for what has not come. */
    void read(float[] samples) {
        long end = written;
        long oldest = Math.max(0, end - rings[0].length + resampled.length);
        for (int n = 0; n < hop; n++, position++) {
            boolean has = position >= oldest && position < end;
            samples[2 * n] = has ? rings[0][placeOf(position)] : 0;
            samples[2 * n + 1] = has ? rings[1][placeOf(position)] : 0;
        }
    }

    /** For the reader: returns how long before its time the last hop was given. */
    double aheadSeconds() {
        return aheadSeconds - smoothedError;
    }

    private void keep(float[] ring, long at, int count) {
        for (int n = 0; n < count; n++) {
            ring[placeOf(at + n)] = resampled[n];
        }
    }

    private void steer(double error) {
        if (Math.abs(error) > JUMP_SECONDS) {
            jumpedFor += hopSeconds;
            return;
        }
        jumpedFor = 0;
        smoothedError += (error - smoothedError) * hopSeconds / SMOOTHING_SECONDS;
        double beyond = Math.max(0, Math.abs(smoothedError) - DEAD_BAND_SECONDS);
        stretch = 1 - Math.copySign(Math.min(MOST_STRETCH, beyond / SETTLING_SECONDS), smoothedError);
    }

    private int placeOf(long sample) {
        return (int) sample & (rings[0].length - 1);
    }
}
