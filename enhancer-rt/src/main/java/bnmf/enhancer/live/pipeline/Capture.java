package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.SlidingFrame;
import com.lmax.disruptor.EventTranslator;
import com.lmax.disruptor.RingBuffer;
import java.util.Arrays;

/** The capture thread: reads the microphone and publishes frames. A full ring drops the frame, unless the microphone can wait. */
final class Capture implements Runnable {
    private static final long POLL_NANOS = 3_000_000;

    private final Microphone microphone;
    private final RingBuffer<FrameEvent> ring;
    private final Handshake handshake;
    private final Meters meters;
    private final Clock clock;
    private final SlidingFrame[] frames;
    private final float[][] blocks;
    private final double sampleSeconds;
    private final EventTranslator<FrameEvent> fill = this::fill;
    private int backlog;
    private long overruns;
    private long zeros;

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
        frames = new SlidingFrame[microphone.channels()];
        Arrays.setAll(frames, channel -> new SlidingFrame(layout));
        blocks = new float[frames.length][layout.sampleRate() / 2];
        sampleSeconds = 1.0 / layout.sampleRate();
    }

    @Override
    public void run() {
        try {
            boolean present = handshake.awaitStart() && microphone.start();
            while (present && !handshake.closed && !handshake.lost) {
                present = readAndPublish();
            }
        } finally {
            handshake.lost = true;
        }
    }

    private boolean readAndPublish() {
        int wanted = frames[0].room();
        int count =
                blocks.length == 1 ? microphone.read(blocks[0], wanted) : microphone.read(blocks[0], blocks[1], wanted);
        if (count == Microphone.GONE || handshake.closed) {
            return false;
        }
        for (int done = 0; done < count; ) {
            int part = Math.min(count - done, frames[0].room());
            done += part;
            backlog = count - done;
            boolean complete = false;
            for (int channel = 0; channel < frames.length; channel++) {
                complete = frames[channel].add(blocks[channel], done - part, 1, part);
            }
            if (complete && !publish()) {
                meters.droppedHops.incrementAndGet();
            }
        }
        meters.dropouts.addAndGet(microphone.xruns() - overruns);
        overruns = microphone.xruns();
        countZeros(count);
        return true;
    }

    private boolean publish() {
        while (!ring.tryPublishEvent(fill)) {
            if (!microphone.canWait() || handshake.closed || handshake.lost) {
                return false;
            }
            clock.sleep(POLL_NANOS);
        }
        return true;
    }

    private void countZeros(int count) {
        int sounding = count;
        while (sounding > 0 && blocks[0][sounding - 1] == 0 && blocks[blocks.length - 1][sounding - 1] == 0) {
            sounding--;
        }
        zeros = count - sounding + (sounding == 0 ? zeros : 0);
        meters.zeroSeconds = microphone.silenceIsNormal() ? 0 : zeros * sampleSeconds;
    }

    private void fill(FrameEvent event, long unusedSequence) {
        for (int channel = 0; channel < frames.length; channel++) {
            System.arraycopy(frames[channel].samples(), 0, event.samples[channel], 0, event.samples[channel].length);
        }
        event.dueNanos = microphone.capturedNanos() - (long) (1e9 * backlog * sampleSeconds);
        event.tickSeconds = microphone.tickSeconds();
        event.latencySeconds = microphone.latencySeconds();
        event.publishedNanos = clock.nanos();
    }
}
