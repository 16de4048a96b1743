package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.Monitor;
import bnmf.enhancer.live.device.SoundSystem.Opened;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.stft.FrameLayout;
import org.jspecify.annotations.Nullable;

/**
 * The thread that listens to what other programs play, and writes it to the {@link FarEndLine}. When its stream ends it opens
 * the next by itself, so the microphone goes on whatever happens to the loudspeaker. It allocates only then.
 */
final class FarEndCapture implements Runnable {
    /** The line cannot wait long for a far end, so it gives it barely early. A sound server adds a tick to that. */
    private static final double LEAD_SECONDS = 0.002;

    private static final long RETRY_NANOS = 50_000_000;
    private static final long LONGEST_RETRY_NANOS = 800_000_000;

    private final Monitor monitor;
    private final FrameLayout layout;
    private final Meters meters;
    private final Clock clock;
    private final float[] left;
    private final float[] right;
    private final FarEndLine line;
    private volatile @Nullable Microphone stream;
    private volatile boolean closed;

    FarEndCapture(Monitor monitor, FrameLayout layout, Meters meters, Clock clock) {
        this.monitor = monitor;
        this.layout = layout;
        this.meters = meters;
        this.clock = clock;
        left = new float[layout.sampleRate() / 2];
        right = new float[left.length];
        line = new FarEndLine(layout.sampleRate(), left.length, layout, LEAD_SECONDS);
    }

    FarEndLine line() {
        return line;
    }

    @Override
    public void run() {
        for (long pause = RETRY_NANOS; !closed; pause = Math.min(2 * pause, LONGEST_RETRY_NANOS)) {
            try {
                pause = listen(monitor.open(layout.sampleRate(), 1000.0 * layout.hop() / layout.sampleRate()))
                        ? RETRY_NANOS
                        : pause;
            } catch (DeviceError e) {
                show("", String.valueOf(e.getMessage()));
            }
            clock.sleep(pause);
        }
    }

    /** From any thread: ends the stream, and with it the thread. */
    void close() {
        closed = true;
        Microphone open = stream;
        if (open != null) {
            open.close();
        }
    }

    /** Reads a stream to its end, and says whether it had started. */
    private boolean listen(Opened<Microphone> opened) {
        Microphone played = opened.stream();
        stream = played;
        try {
            if (closed || !played.start()) {
                return false;
            }
            show(opened.description(), "");
            line.restart(played.tickSeconds());
            for (int count = 0; count != Microphone.GONE; count = played.read(left, right, layout.hop())) {
                if (count > 0) {
                    // A monitor has the sound before its sink does, so its latency is the negative of that.
                    line.deviceSeconds = -played.latencySeconds();
                    line.write(left, right, count, played.capturedNanos());
                }
            }
            return true;
        } finally {
            played.close();
        }
    }

    private void show(String loudspeaker, String trouble) {
        if (!closed) {
            meters.echo.loudspeaker = loudspeaker;
            meters.echo.trouble = trouble;
        }
    }
}
