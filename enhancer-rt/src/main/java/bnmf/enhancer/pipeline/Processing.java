package bnmf.enhancer.pipeline;

import bnmf.enhancer.meter.HopObserver;
import bnmf.enhancer.meter.HopTimes;
import bnmf.enhancer.meter.Meters;
import com.lmax.disruptor.EventHandler;
import java.util.concurrent.CountDownLatch;

/**
 * The ring's one handler, on the processing thread: enhances each frame and plays it. The stages are not handlers of
 * their own, because a chained handler spins while the one before it works.
 *
 * <p>A frame that comes later than the speaker's cushion lasts means a dropout. Playing on would keep that lateness as
 * delay for good, so the stream restarts instead: both devices and the ring are emptied, and the cushion is primed.
 */
final class Processing implements EventHandler<FrameEvent> {
    /** Devices start with a backlog that they do not report, so the stream often restarts once before it is heard. */
    private static final long SETTLING_NANOS = 500_000_000;

    private final LiveEngine engine;
    private final Playout playout;
    private final Handshake handshake;
    private final Meters meters;
    private final Clock clock;
    private final HopObserver observer;
    private final HopTimes times = new HopTimes();
    private final CountDownLatch started = new CountDownLatch(1);
    private final double algorithmicSeconds;
    private long startNanos;
    private int playingEpoch = -1;

    Processing(
            LiveEngine engine, Playout playout, Handshake handshake, Meters meters, Clock clock, HopObserver observer) {
        this.engine = engine;
        this.playout = playout;
        this.handshake = handshake;
        this.meters = meters;
        this.clock = clock;
        this.observer = observer;
        algorithmicSeconds = (double) engine.layout().delay() / engine.layout().sampleRate();
    }

    @Override
    public void onStart() {
        started.countDown();
    }

    /** Waits for the handler's thread. Halting a ring before that thread runs is lost on it. */
    void awaitStart() throws InterruptedException {
        started.await();
    }

    @Override
    public void onEvent(FrameEvent frame, long sequence, boolean endOfBatch) {
        if (frame.epoch != handshake.epoch.get()) {
            meters.droppedHops.incrementAndGet();
            return;
        }
        times.due = frame.dueNanos;
        times.published = frame.publishedNanos;
        float[] hop;
        handshake.processing = true;
        try {
            if (handshake.closed) {
                return;
            }
            hop = engine.process(frame.samples, times, clock);
        } finally {
            handshake.processing = false;
        }
        if (playingEpoch != frame.epoch) {
            startNanos = playingEpoch < 0 ? times.taken : startNanos;
            playingEpoch = frame.epoch;
            playout.restart();
        }
        play(hop);
    }

    private void play(float[] hop) {
        double lateSeconds = (clock.nanos() - times.due) * 1e-9;
        boolean tooLate = lateSeconds > playout.cushionSeconds();
        handshake.lateFrames.addAndGet(tooLate ? 1 : 0);
        Playout.Outcome outcome = tooLate ? Playout.Outcome.NO_ROOM : playout.play(hop, lateSeconds);
        times.written = clock.nanos();
        if (handshake.closed) {
            return;
        }
        observer.onHop(times, engine.current());
        if (outcome == Playout.Outcome.DEVICE_GONE) {
            handshake.lost = true;
        } else if (outcome == Playout.Outcome.NO_ROOM) {
            meters.droppedHops.incrementAndGet();
            meters.dropouts.addAndGet(times.written - startNanos < SETTLING_NANOS ? 0 : 1);
            handshake.epoch.incrementAndGet();
        } else {
            meters.hops.incrementAndGet();
            meters.droppedHops.addAndGet(outcome == Playout.Outcome.CAUGHT_UP ? 1 : 0);
            meters.delaySeconds = algorithmicSeconds + playout.delaySeconds();
            meters.drift = playout.drift();
            if (playout.isDraining()) {
                handshake.progress.incrementAndGet();
            }
        }
    }
}
