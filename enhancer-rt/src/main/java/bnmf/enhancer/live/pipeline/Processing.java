package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.live.meter.HopObserver;
import bnmf.enhancer.live.meter.HopTimes;
import bnmf.enhancer.live.meter.Meters;
import com.lmax.disruptor.EventHandler;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The ring's one handler, on the processing thread: enhances each frame and plays it, and attends to the speaker when
 * none comes. The stages are not handlers of their own, because a chained handler spins while the one before it works.
 */
final class Processing implements EventHandler<FrameEvent> {
    private static final long POLL_NANOS = 1_000_000;

    private final LiveEngine engine;
    private final Speaker speaker;
    private final Playout playout;
    private final Handshake handshake;
    private final Meters meters;
    private final Clock clock;
    private final HopObserver observer;
    private final HopTimes times = new HopTimes();
    private final double algorithmicSeconds;
    private final @Nullable FarEndLine farEnd;
    private final float[] farEndHop;

    /** The engine's first hops still hold the sound of the last opening, which may have been for another call. */
    private int staleHops;

    private long played;

    /** If echo is cancelled, the far end is what is monitored, or else what this plays itself. */
    Processing(
            LiveEngine engine,
            Speaker speaker,
            @Nullable FarEndLine monitored,
            Handshake handshake,
            Meters meters,
            Wiring wiring) {
        this.engine = engine;
        this.speaker = speaker;
        this.handshake = handshake;
        this.meters = meters;
        clock = wiring.clock();
        observer = wiring.observer();
        playout = new Playout(
                speaker,
                engine.layout(),
                engine.channels(),
                engine.settings(),
                handshake.jitterBufferSeconds,
                clock,
                meters);
        staleHops = (engine.layout().delay() - 1) / engine.layout().hop();
        farEndHop = new float[2 * engine.layout().hop()];
        algorithmicSeconds = (double) engine.layout().delay() / engine.layout().sampleRate();
        farEnd = monitored == null && engine.settings().cancelsEcho() ? playout.tap(engine.layout()) : monitored;
    }

    @Override
    public void onStart() {
        check(handshake.awaitStart() && speaker.start());
        played = speaker.played();
    }

    /** Closing the speaker from here leaves it no time to run dry. */
    @Override
    public void onShutdown() {
        speaker.close();
    }

    /** Returns how long the thread may wait for a frame. */
    long nanosToSpare() {
        return handshake.lost ? Long.MAX_VALUE : playout.nanosUntilNeeded();
    }

    @Override
    public void onTimeout(long sequence) {
        check(playout.attend());
    }

    @Override
    public void onEvent(FrameEvent frame, long sequence, boolean endOfBatch) {
        times.due = frame.dueNanos;
        times.published = frame.publishedNanos;
        if (farEnd != null) {
            fetch(farEnd, frame);
        }
        float[][] hop;
        handshake.processing = true;
        try {
            if (isOver()) {
                return;
            }
            if (farEnd != null) {
                engine.takeFarEnd(farEndHop, farEnd.aheadSeconds());
                engine.expectEcho(farEnd.deviceSeconds);
            }
            engine.setPlayoutDelay(playout.jitterBufferSeconds());
            hop = engine.process(frame.samples, times, clock);
        } finally {
            handshake.processing = false;
        }
        if (staleHops > 0) {
            staleHops--;
            for (float[] channel : hop) {
                Arrays.fill(channel, 0);
            }
        }
        playout.setJitterBuffer(handshake.jitterBufferSeconds);
        playout.adjust(engine.settings());
        check(playout.play(hop, frame.dueNanos, frame.tickSeconds));
        times.written = clock.nanos();
        if (!isOver()) {
            observer.onHop(times, engine.current());
            observer.onSound(engine.dry(), hop, engine.layout().sampleRate());
            measure(frame);
        }
    }

    /**
     * Half of the jitter buffer may be spent on waiting for the far end. Where that comes just before the next frame, this is
     * the only waiting that the thread does, so the speaker is attended to here too.
     */
    private void fetch(FarEndLine line, FrameEvent frame) {
        line.seek(frame);
        long deadline = frame.dueNanos + (long) (1e9 * (frame.tickSeconds + playout.jitterBufferSeconds() / 2));
        while (line.isLate() && clock.nanos() < deadline && !isOver()) {
            long spare = playout.nanosUntilNeeded();
            if (spare > 0) {
                clock.sleep(Math.min(spare, POLL_NANOS));
            } else {
                check(playout.attend());
            }
        }
        line.read(farEndHop);
    }

    private void measure(FrameEvent frame) {
        meters.hops.incrementAndGet();
        meters.jitterBufferMillis = 1000 * playout.jitterBufferSeconds();
        meters.delaySeconds = frame.latencySeconds + algorithmicSeconds + playout.delaySeconds();
        meters.tickSeconds = frame.tickSeconds;
        meters.deviceSeconds = frame.latencySeconds + speaker.latencySeconds();
        meters.drift = playout.drift();
        if (speaker.played() > played) {
            played = speaker.played();
            handshake.progress.incrementAndGet();
        }
    }

    private void check(boolean present) {
        if (!present) {
            handshake.lost = true;
        }
    }

    private boolean isOver() {
        return handshake.closed || handshake.lost;
    }
}
