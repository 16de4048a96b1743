package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.live.card.ModelCard;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * A model card's microphone joined to its speaker by a playout, on simulated time. Every sleep lasts up to half a
 * millisecond too long. Unless another sound is given, the microphone hears the time itself, as a sawtooth, so each
 * sample that is played shows its own delay.
 */
final class Rig implements Clock {
    private static final double TOOTH_SECONDS = 1;

    final Meters meters = new Meters();
    final ModelCard input;
    final ModelCard output;
    DoubleUnaryOperator sound = seconds -> seconds % TOOTH_SECONDS - 0.5;
    Playout playout;
    double largestStep;

    private final Random random = new Random(1);
    private final FrameLayout layout;
    private final float[] block = new float[ModelCard.RATE];
    private final float[] hop;
    private Microphone microphone;
    private DoubleSummaryStatistics delays = new DoubleSummaryStatistics();
    private double lastHeard;
    private int filled;
    private long now;
    private boolean inPlayout = true;

    Rig(boolean lowLatency, int period, int periods, boolean batch, double inputPpm, double outputPpm) {
        layout = new FrameLayout(ModelCard.RATE, (lowLatency ? Latency.LOW : Latency.NORMAL).millis());
        hop = new float[layout.hop()];
        input = new ModelCard(this::nanos, period, 16, batch, inputPpm);
        output = new ModelCard(this::nanos, period, periods, batch, outputPpm);
    }

    /** Returns a rig with a USB headset's card, whose two clocks agree. */
    static Rig usb() {
        return new Rig(false, 960, 16, false, 0, 0);
    }

    Rig start(double jitterBufferMillis) {
        Speaker speaker = output.speaker(this::hear, this);
        playout = new Playout(speaker, layout, 1, Settings.defaults(), jitterBufferMillis / 1000, this, meters);
        speaker.start();
        inPlayout = false;
        microphone = input.microphone(sound, 1000.0 * hop.length / ModelCard.RATE, this);
        microphone.start();
        run(1);
        return this;
    }

    /** Lets audio pass, and returns its delays in milliseconds, less the hop that it takes to fill one. */
    DoubleSummaryStatistics run(double seconds) {
        delays = new DoubleSummaryStatistics();
        for (long end = now + (long) (1e9 * seconds); now < end; ) {
            int count = microphone.read(block, hop.length - filled);
            for (int n = 0; n < count; n++) {
                hop[filled++] = block[n];
                if (filled == hop.length) {
                    filled = 0;
                    inPlayout = true;
                    long due = microphone.capturedNanos() - (count - 1 - n) * 1_000_000_000L / ModelCard.RATE;
                    playout.play(new float[][] {hop}, due, microphone.tickSeconds());
                    inPlayout = false;
                }
            }
        }
        return delays;
    }

    /** Holds up both threads. {@link #sleep} holds up only the capture. */
    void freeze(double millis) {
        now += (long) (1e6 * millis);
    }

    @Override
    public long nanos() {
        return now;
    }

    @Override
    public void sleep(long nanos) {
        long end = now + nanos + random.nextInt(500_000);
        while (!inPlayout && playout.nanosUntilNeeded() < end - now) {
            now += Math.max(0, playout.nanosUntilNeeded()) + random.nextInt(500_000);
            inPlayout = true;
            playout.attend();
            inPlayout = false;
        }
        now = Math.max(now, end);
    }

    private void hear(double seconds, double sample) {
        largestStep = Math.max(largestStep, Math.abs(sample - lastHeard));
        lastHeard = sample;
        if (seconds % TOOTH_SECONDS > 0.5 && seconds % TOOTH_SECONDS < 0.9) {
            delays.accept(1000 * (seconds % TOOTH_SECONDS - (sample + 0.5) - (double) hop.length / ModelCard.RATE));
        }
    }
}
