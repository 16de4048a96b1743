package bnmf.enhancer.live.demo;

import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.rate.Resampler;
import bnmf.enhancer.stft.FrameLayout;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A microphone that plays a recording and a speaker that keeps what it is given, with the clock to match. Time moves a
 * hop only when the last one has come out, so nothing is ever late, and the run is as fast as its listener.
 */
public final class Replay implements Devices, Clock {
    private static final long LONGEST_WAIT_NANOS = 100_000_000;

    private final float[] input;
    private final float[] output;
    private final FrameLayout layout;
    private final Consumer<float[]> listener;
    private final CompletableFuture<Void> finished = new CompletableFuture<>();
    private volatile int read;
    private volatile int written;
    private volatile @Nullable Thread sleeper;

    /** Creates devices for this recording. The listener is given each hop of output on the processing thread. */
    public Replay(float[] recording, FrameLayout layout, Consumer<float[]> listener) {
        this.layout = layout;
        this.listener = listener;
        input = recording;
        output = new float[(recording.length + lag()) / layout.hop() * layout.hop() + layout.hop()];
    }

    /** Completes when all of the recording has come out. */
    public CompletableFuture<Void> finished() {
        return finished;
    }

    /** Returns what came out, in line with the recording. */
    public float[] result() {
        return Arrays.copyOfRange(output, lag(), lag() + input.length);
    }

    @Override
    public long nanos() {
        return read * 1_000_000_000L / layout.sampleRate();
    }

    @Override
    public void sleep(long nanos) {
        LockSupport.parkNanos(nanos);
    }

    @Override
    public Duplex open(double hopMillis, double jitterBufferMillis) {
        return new Duplex(new Source(), new Sink(Math.round(1e6 * jitterBufferMillis)), "");
    }

    /** The first hop out is the one before the first hop in, and the resampler adds its own delay. */
    private int lag() {
        return layout.hop() + new Resampler(layout.sampleRate(), layout.sampleRate(), 1).delay();
    }

    private final class Source implements Microphone {
        @Override
        public int sampleRate() {
            return layout.sampleRate();
        }

        @Override
        public int read(float[] samples, int wanted) {
            sleeper = Thread.currentThread();
            int from = read;
            if (written < from || from == output.length) {
                LockSupport.parkNanos(LONGEST_WAIT_NANOS);
                return 0;
            }
            for (int n = 0; n < wanted; n++) {
                samples[n] = from + n < input.length ? input[from + n] : 0;
            }
            read = from + wanted;
            return wanted;
        }

        @Override
        public long capturedNanos() {
            return nanos();
        }

        @Override
        public void close() {}
    }

    /** It always has just the jitter buffer left, so nothing is made up or skipped. */
    private final class Sink implements Speaker {
        private final long jitterBufferNanos;

        Sink(long jitterBufferNanos) {
            this.jitterBufferNanos = jitterBufferNanos;
        }

        @Override
        public int sampleRate() {
            return layout.sampleRate();
        }

        @Override
        public boolean write(float[] samples, int count) {
            int from = written;
            System.arraycopy(samples, 0, output, from, count);
            listener.accept(Arrays.copyOf(samples, count));
            written = from + count;
            if (written == output.length) {
                finished.complete(null);
            }
            LockSupport.unpark(sleeper);
            return true;
        }

        @Override
        public long dryNanos() {
            return nanos() + jitterBufferNanos;
        }

        @Override
        public long played() {
            return written;
        }

        @Override
        public void close() {}
    }
}
