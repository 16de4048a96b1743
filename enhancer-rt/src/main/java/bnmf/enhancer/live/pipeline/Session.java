package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.live.device.Devices.Duplex;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.stft.FrameLayout;
import com.lmax.disruptor.dsl.Disruptor;
import com.lmax.disruptor.dsl.ProducerType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One opening of the devices, with its ring and its threads. Threads can be stuck in a dead device for good, so a
 * session is never reused: it is abandoned, and the next gets new ones.
 */
public final class Session {
    /** Enough for all that a microphone can hold back. */
    private static final int RING_SLOTS = 64;

    private final Duplex duplex;
    private final Handshake handshake = new Handshake();
    private final Disruptor<FrameEvent> ring;
    private final @Nullable FarEndCapture farEnd;

    /** Sets up all that the audio needs, down to its threads, which wait for {@link #start}. */
    public Session(Duplex duplex, EngineKeeper engines, double jitterBufferMillis, Meters meters, Wiring wiring) {
        this.duplex = duplex;
        int channels = duplex.microphone().channels();
        LiveEngine engine = engines.engineFor(duplex.microphone().sampleRate(), channels);
        FrameLayout layout = engine.layout();
        setJitterBuffer(jitterBufferMillis);
        meters.hopSeconds = (double) layout.hop() / layout.sampleRate();
        meters.outputChannels = duplex.speaker().channels();
        meters.devices = duplex.description();
        farEnd = wiring.monitor()
                .map(monitor -> new FarEndCapture(monitor, layout, meters, wiring.clock()))
                .orElse(null);
        if (farEnd != null) {
            daemon(farEnd, "far-end").start();
        }
        Processing processing = new Processing(
                engine, duplex.speaker(), farEnd == null ? null : farEnd.line(), handshake, meters, wiring);
        ring = new Disruptor<>(
                () -> new FrameEvent(channels, layout.frameSize()),
                layout.lowLatency() ? 2 * RING_SLOTS : RING_SLOTS,
                task -> daemon(task, "processing"),
                ProducerType.SINGLE,
                wiring.waitStrategy().apply(processing::nanosToSpare));
        ring.handleEventsWith(processing);
        ring.start();
        // The publisher first asks this when the ring wraps. That loads a class, which takes longer than a short buffer
        // lasts.
        ring.getRingBuffer().getMinimumGatingSequence();
        daemon(
                        new Capture(
                                duplex.microphone(), layout, ring.getRingBuffer(), handshake, meters, wiring.clock()),
                        "capture")
                .start();
        // Halting a ring before its thread runs would be lost on it.
        handshake.start.arriveAndAwaitAdvance();
    }

    public void start() {
        handshake.start.arrive();
    }

    public boolean isLost() {
        return handshake.lost;
    }

    /** Says whether the audio is held up by nothing but the pipes at its ends, for as long as they like. */
    public boolean canWait() {
        return duplex.microphone().canWait();
    }

    public long progress() {
        return handshake.progress.get();
    }

    /** Sets how late a hop may be, while the audio goes on. */
    public void setJitterBuffer(double millis) {
        handshake.jitterBufferSeconds = millis / 1000;
    }

    /**
     * Ends the audio, and returns once the engine is free for another session. Closing a device can hang, so each is
     * left to a thread which is waited for only briefly.
     */
    public void close() throws InterruptedException {
        handshake.closed = true;
        handshake.start.forceTermination();
        ring.halt();
        if (farEnd != null) {
            farEnd.close();
        }
        while (handshake.processing) {
            Thread.sleep(1);
        }
        List<Thread> closers = List.of(
                daemon(duplex.microphone()::close, "input-closer"), daemon(duplex.speaker()::close, "output-closer"));
        closers.forEach(Thread::start);
        for (Thread closer : closers) {
            closer.join(150);
        }
    }

    public static Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }
}
