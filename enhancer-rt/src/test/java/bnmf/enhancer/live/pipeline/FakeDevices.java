package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.live.demo.PacedDevices;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.live.device.Devices.Duplex;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.live.meter.HopObserver;
import bnmf.enhancer.live.supervision.LivePipeline;
import bnmf.enhancer.settings.Settings;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;

/** Devices on the machine's clock that play the demo's sample, and that a test can unplug, mute or freeze. */
public final class FakeDevices implements Devices {
    /** A name that must stay text wherever it is shown. */
    public static final String NAME = "<img src=x onerror=alert(1)> \"USB\" \\ headset";

    private static final float[] SOUND = new DemoSample().noisy();

    public volatile boolean present = true;
    public volatile boolean muted;
    public volatile CompletableFuture<Void> thawed = CompletableFuture.completedFuture(null);

    @Override
    public Duplex open(double hopMillis, double jitterBufferMillis) {
        if (!present) {
            throw new DeviceError("unplugged");
        }
        Duplex paced = new PacedDevices(SOUND, Clock.SYSTEM).open(0, 0);
        return new Duplex(new Line(paced, 1), new Line(paced, 2), NAME);
    }

    /** Starts a pipeline on these devices, with a jitter buffer that a busy machine does not exhaust. */
    public LivePipeline start(HopObserver observer) {
        LivePipeline pipeline = new LivePipeline(
                new Wiring(this, Clock.SYSTEM, observer, false),
                Kernels.plain(),
                Controls.of(Settings.defaults()),
                200);
        pipeline.start(true);
        return pipeline;
    }

    private final class Line implements Microphone, Speaker {
        private final Duplex paced;
        private final int channels;

        Line(Duplex paced, int channels) {
            this.paced = paced;
            this.channels = channels;
        }

        @Override
        public int channels() {
            return channels;
        }

        @Override
        public int sampleRate() {
            return paced.microphone().sampleRate();
        }

        @Override
        public int read(float[] samples, int wanted) {
            thawed.join();
            int count = paced.microphone().read(samples, wanted);
            Arrays.fill(samples, 0, muted ? count : 0, 0f);
            return present ? count : GONE;
        }

        @Override
        public long capturedNanos() {
            return paced.microphone().capturedNanos();
        }

        @Override
        public boolean write(float[] samples, int count) {
            thawed.join();
            return paced.speaker().write(samples, count) && present;
        }

        @Override
        public long dryNanos() {
            return paced.speaker().dryNanos();
        }

        @Override
        public long played() {
            return paced.speaker().played();
        }

        @Override
        public void close() {
            thawed.join();
        }
    }
}
