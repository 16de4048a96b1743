package bnmf.enhancer.pipeline;

import bnmf.enhancer.device.Microphone;
import bnmf.enhancer.meter.Meters;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.SlidingFrame;
import com.lmax.disruptor.EventTranslator;
import com.lmax.disruptor.RingBuffer;

/**
 * The capture thread: reads hops and publishes frames. It never blocks. It reads only what is there, sleeping for as
 * long as the rest will take, which is cheaper and more punctual than Java Sound's own polling; and a full ring drops
 * the frame.
 */
final class Capture implements Runnable {
    /** Each look at a device costs tens of microseconds, so an overdue frame is looked for only so often in a hop. */
    private static final int LOOKS_A_HOP = 4;

    private static final double PATIENCE_STEP = 0.005;
    private static final long LONGEST_SLEEP = 200_000_000;

    /** The schedule may slip by this share, so that a microphone with a slow clock never seems to fall behind. */
    private static final double SLOWEST_CLOCK = 1.002;

    private final Microphone microphone;
    private final RingBuffer<FrameEvent> ring;
    private final Handshake handshake;
    private final Meters meters;
    private final Clock clock;
    private final SlidingFrame frame;
    private final float[] block;
    private final int hop;
    private final double sampleNanos;
    private final EventTranslator<FrameEvent> fill = this::fill;
    private int epoch;
    private boolean scheduled;
    private long dueNanos;
    private double patienceHops;

    Capture(
            Microphone microphone,
            FrameLayout layout,
            RingBuffer<FrameEvent> ring,
            Handshake handshake,
            Meters meters,
            Clock clock) {
        this.microphone = microphone;
        this.ring = ring;
        this.handshake = handshake;
        this.meters = meters;
        this.clock = clock;
        frame = new SlidingFrame(layout);
        hop = layout.hop();
        block = new float[layout.sampleRate() / 2];
        sampleNanos = 1e9 / layout.sampleRate();
    }

    @Override
    public void run() {
        try {
            int misses = 0;
            long waited = 0;
            while (!handshake.closed && !handshake.lost) {
                if (poll()) {
                    learnPatience(misses);
                    misses = 0;
                    waited = 0;
                } else {
                    misses++;
                }
                long sleep = nextLook(waited);
                clock.sleep(sleep);
                waited += sleep;
            }
        } finally {
            handshake.lost = true;
        }
    }

    /** Moves the first look for a frame to where it succeeds four times in five, but by half a hop at most. */
    private void learnPatience(int misses) {
        patienceHops = Math.max(0, Math.min(0.5, patienceHops + (misses > 0 ? 4 : -1) * PATIENCE_STEP));
    }

    /** Returns how long to sleep. Devices deliver in bursts, so a frame comes some time after it is due. */
    private long nextLook(long waited) {
        long untilLikely = scheduled ? dueNanos + (long) ((1 + patienceHops) * hop * sampleNanos) - clock.nanos() : 0;
        long shortest = (long) (hop * sampleNanos / LOOKS_A_HOP);
        // A device that has gone quiet is asked less and less often.
        return Math.max(Math.max(untilLikely, shortest), Math.min(waited / 8, LONGEST_SLEEP));
    }

    /** Reads all that is there, and says whether that completed a frame. */
    private boolean poll() {
        if (epoch != handshake.epoch.get()) {
            epoch = handshake.epoch.get();
            microphone.discard();
            frame.reset();
            scheduled = false;
        }
        int available = microphone.available();
        int count = Math.min(available, block.length);
        if (count > 0 && microphone.read(block, count) < count) {
            handshake.lost = true;
            return false;
        }
        boolean completed = false;
        for (int done = 0; done < count; ) {
            int part = Math.min(count - done, frame.room());
            done += part;
            if (frame.add(block, done - part, 1, part)) {
                publish(available - done);
                completed = true;
            }
        }
        return completed;
    }

    private void publish(int backlog) {
        long completed = clock.nanos() - (long) (backlog * sampleNanos);
        long expected = dueNanos + (long) (SLOWEST_CLOCK * hop * sampleNanos);
        dueNanos = scheduled && expected - completed < 0 ? expected : completed;
        scheduled = true;
        if (!ring.tryPublishEvent(fill)) {
            meters.droppedHops.incrementAndGet();
        }
    }

    private void fill(FrameEvent event, long unusedSequence) {
        System.arraycopy(frame.samples(), 0, event.samples[0], 0, event.samples[0].length);
        event.dueNanos = dueNanos;
        event.publishedNanos = clock.nanos();
        event.epoch = epoch;
    }
}
