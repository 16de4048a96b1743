package bnmf.enhancer.pipeline;

import bnmf.enhancer.demo.DemoSample;
import bnmf.enhancer.device.Clock;
import bnmf.enhancer.device.Devices;
import bnmf.enhancer.device.Devices.Duplex;
import bnmf.enhancer.device.Microphone;
import bnmf.enhancer.device.Speaker;
import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.meter.HopObserver;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.supervision.LivePipeline;
import java.util.concurrent.CompletableFuture;

/** Devices on the machine's clock that play the demo's sample, and that a test can unplug or freeze. */
public final class FakeDevices implements Devices {
    /** A name that must stay text wherever it is shown. */
    public static final String NAME = "<img src=x onerror=alert(1)> \"USB\" \\ headset";

    private static final float[] SOUND = new DemoSample().noisy();

    public volatile boolean present = true;
    public volatile CompletableFuture<Void> thawed = CompletableFuture.completedFuture(null);

    @Override
    public Duplex open(double inputMillis, double outputMillis) {
        if (!present) {
            throw new DeviceError("unplugged");
        }
        Line line = new Line();
        return new Duplex(line, line, NAME);
    }

    /** Starts a pipeline on these devices, with a cushion that a busy machine does not exhaust. */
    public LivePipeline start(HopObserver observer) {
        LivePipeline pipeline = new LivePipeline(
                new Wiring(this, Clock.SYSTEM, observer), Kernels.plain(), Controls.of(Settings.defaults()), 200);
        pipeline.start(true);
        return pipeline;
    }

    private final class Line implements Microphone, Speaker {
        private volatile long position = now();

        private static long now() {
            return System.nanoTime() / 62_500;
        }

        @Override
        public int sampleRate() {
            return 16_000;
        }

        @Override
        public int available() {
            return (int) (now() - position);
        }

        @Override
        public int read(float[] samples, int count) {
            thawed.join();
            for (int n = 0; n < count; n++) {
                samples[n] = SOUND[Math.floorMod(position + n, SOUND.length)];
            }
            position += count;
            return present ? count : 0;
        }

        @Override
        public int capacity() {
            return 8000;
        }

        @Override
        public int queued() {
            return 3200;
        }

        @Override
        public int write(float[] samples, int count) {
            thawed.join();
            return present ? count : 0;
        }

        @Override
        public void discard() {
            position = now();
        }

        @Override
        public void close() {
            thawed.join();
        }
    }
}
