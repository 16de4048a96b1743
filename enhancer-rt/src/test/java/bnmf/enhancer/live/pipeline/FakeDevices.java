package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.Signals;
import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.live.demo.PacedDevices;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.live.device.Devices.Duplex;
import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.SoundSystem.Opened;
import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.live.meter.HopObserver;
import bnmf.enhancer.live.supervision.LivePipeline;
import bnmf.enhancer.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/** Devices on the machine's clock that play the demo's sample, and that a test can unplug, mute or freeze. */
public final class FakeDevices implements Devices {
    /** A name that must stay text wherever it is shown. */
    public static final String NAME = "<img src=x onerror=alert(1)> \"USB\" \\ headset";

    private static final float[] SOUND = new DemoSample().noisy();

    public volatile boolean present = true;
    public volatile boolean muted;
    public volatile boolean wanted = true;

    /** Whether there is a loudspeaker that plays the sample a quarter of a second before the microphone hears it. */
    public volatile boolean echoes;

    /** The name of the microphone that was last chosen. */
    public volatile String chosen = "";

    public volatile CompletableFuture<Void> thawed = CompletableFuture.completedFuture(null);

    @Override
    public Duplex open(double hopMillis, double jitterBufferMillis) {
        if (!present) {
            throw new DeviceError("unplugged");
        }
        Duplex paced = new PacedDevices(SOUND, Clock.SYSTEM).open(0, 0);
        return new Duplex(new Line(paced, 1, () -> present), new Line(paced, 2, () -> present), NAME);
    }

    @Override
    public List<String> offered(Direction direction) {
        return direction == Direction.INPUT ? List.of("Webcam", NAME) : List.of();
    }

    @Override
    public Runnable prepareChoice(Direction direction, String name) {
        return () -> chosen = name;
    }

    @Override
    public boolean areWanted() {
        return wanted;
    }

    @Override
    public void awaitWanted() throws InterruptedException {
        while (!wanted) {
            Thread.sleep(10);
        }
    }

    /** Starts a pipeline on these devices, with a jitter buffer that a busy machine does not exhaust. */
    public LivePipeline start(HopObserver observer) {
        return start(observer, Settings.defaults());
    }

    /** The same with some settings. If they cancel echo, the far end is that of the loudspeaker. */
    public LivePipeline start(HopObserver observer, Settings settings) {
        Wiring wiring = new Wiring(this, Clock.SYSTEM, observer, false)
                .with(settings.cancelsEcho() ? Optional.of(this::monitor) : Optional.empty());
        LivePipeline pipeline = new LivePipeline(wiring, Kernels.plain(), settings, 200);
        pipeline.start(true);
        return pipeline;
    }

    private Opened<Microphone> monitor(int sampleRate, double hopMillis) {
        if (!echoes) {
            throw new DeviceError("no loudspeaker");
        }
        float[] sound = Signals.of(SOUND.length, n -> SOUND[(n + sampleRate / 4) % SOUND.length]);
        return new Opened<>(new Line(new PacedDevices(sound, Clock.SYSTEM).open(0, 0), 1, () -> echoes), NAME);
    }

    private final class Line implements Microphone, Speaker {
        private final Duplex paced;
        private final int channels;
        private final BooleanSupplier there;

        Line(Duplex paced, int channels, BooleanSupplier there) {
            this.there = there;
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
            return there.getAsBoolean() ? count : GONE;
        }

        @Override
        public long capturedNanos() {
            return paced.microphone().capturedNanos();
        }

        @Override
        public boolean write(float[] samples, int count) {
            thawed.join();
            return paced.speaker().write(samples, count) && there.getAsBoolean();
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
