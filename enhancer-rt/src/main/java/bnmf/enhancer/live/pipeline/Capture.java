package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.SlidingFrame;
import com.lmax.disruptor.EventTranslator;
import com.lmax.disruptor.RingBuffer;

/** The capture thread: reads the microphone and publishes frames. It waits for nothing else: a full ring drops the frame. */
final class Capture implements Runnable {
    private final Microphone microphone;
    private final RingBuffer<FrameEvent> ring;
    private final Handshake handshake;
    private final Meters meters;
    private final Clock clock;
    private final SlidingFrame frame;
    private final float[] block;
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
        frame = new SlidingFrame(layout);
        block = new float[layout.sampleRate() / 2];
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
        int count = microphone.read(block, frame.room());
        if (count == Microphone.GONE || handshake.closed) {
            return false;
        }
        for (int done = 0; done < count; ) {
            int part = Math.min(count - done, frame.room());
            done += part;
            backlog = count - done;
            if (frame.add(block, done - part, 1, part) && !ring.tryPublishEvent(fill)) {
                meters.droppedHops.incrementAndGet();
            }
        }
        meters.dropouts.addAndGet(microphone.xruns() - overruns);
        overruns = microphone.xruns();
        countZeros(count);
        return true;
    }

    private void countZeros(int count) {
        int sounding = count;
        while (sounding > 0 && block[sounding - 1] == 0) {
            sounding--;
        }
        zeros = count - sounding + (sounding == 0 ? zeros : 0);
        meters.zeroSeconds = zeros * sampleSeconds;
    }

    private void fill(FrameEvent event, long unusedSequence) {
        System.arraycopy(frame.samples(), 0, event.samples[0], 0, event.samples[0].length);
        event.dueNanos = microphone.capturedNanos() - (long) (1e9 * backlog * sampleSeconds);
        event.stepSeconds = microphone.stepSeconds();
        event.latencySeconds = microphone.latencySeconds();
        event.publishedNanos = clock.nanos();
    }
}
