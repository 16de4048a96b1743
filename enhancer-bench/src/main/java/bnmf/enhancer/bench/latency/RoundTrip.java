package bnmf.enhancer.bench.latency;

import bnmf.enhancer.bench.report.Table;
import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.live.latency.Probe;
import bnmf.enhancer.live.meter.HopObserver;
import bnmf.enhancer.live.pipeline.Wiring;
import bnmf.enhancer.live.supervision.LivePipeline;
import bnmf.enhancer.rate.Resampler;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;

/** The true delay from microphone to headphones, of the pipeline and of a plain loop that only copies. */
public final class RoundTrip {
    private final Probe probe;
    private final double seconds;
    private final Table table =
            new Table("path", "median ms", "least ms", "most ms", "reported ms", "dropouts", "seconds found");

    public RoundTrip(Probe probe, double seconds) {
        this.probe = probe;
        this.seconds = seconds;
    }

    public Table table() {
        return table;
    }

    /** Measures the pipeline. It does all of its work, but attenuates nothing, so that the probe gets through. */
    public void ofPipeline(Kernels kernels, Settings settings, double jitterBufferMillis)
            throws IOException, InterruptedException {
        Settings passing = settings.with(Options.MAX_ATTENUATION, 0.0);
        Wiring wiring = new Wiring(probe.devices(), Clock.SYSTEM, HopObserver.NONE, true);
        try (LivePipeline pipeline = new LivePipeline(wiring, kernels, passing, jitterBufferMillis)) {
            pipeline.startAndAwaitFlow();
            Probe.Take take = probe.take(seconds);
            add("enhancer", take, pipeline.read().delayMillis(), pipeline.read().dropouts());
        }
    }

    /** Measures one thread that reads a hop and writes it, with the same buffers and jitter buffer. */
    public void ofPassthrough(FrameLayout layout, double jitterBufferMillis) throws IOException, InterruptedException {
        double hopMillis = 1000.0 * layout.hop() / layout.sampleRate();
        Devices.Duplex duplex = probe.devices().open(hopMillis, jitterBufferMillis);
        AtomicBoolean done = new AtomicBoolean();
        Thread loop = new Thread(() -> copy(duplex, hopMillis, jitterBufferMillis, done), "passthrough");
        loop.setDaemon(true);
        loop.start();
        try {
            Thread.sleep(2000);
            add("passthrough", probe.take(seconds), Double.NaN, Double.NaN);
        } finally {
            done.set(true);
            loop.join(1000);
            duplex.microphone().close();
            duplex.speaker().close();
        }
    }

    private static void copy(Devices.Duplex duplex, double hopMillis, double jitterBufferMillis, AtomicBoolean done) {
        Microphone microphone = duplex.microphone();
        Speaker speaker = duplex.speaker();
        float[] hop = new float[(int) (hopMillis * microphone.sampleRate() / 1000)];
        Resampler resampler = new Resampler(microphone.sampleRate(), speaker.sampleRate(), hop.length);
        float[] out = new float[resampler.maxOutput()];
        float[] jitterBuffer = new float[(int) (jitterBufferMillis * speaker.sampleRate() / 1000)];
        boolean present = speaker.start() && microphone.start();
        for (boolean primed = false; present && !done.get(); ) {
            int count = microphone.read(hop, hop.length);
            // At the start and after a stall, the jitter buffer is made of silence.
            if (!primed || speaker.dryNanos() < Clock.SYSTEM.nanos()) {
                double left = Math.max(0, speaker.dryNanos() - Clock.SYSTEM.nanos()) * 1e-9;
                primed = left * 1000 < jitterBufferMillis;
                if (!primed && count != Microphone.GONE) {
                    continue;
                }
                speaker.write(jitterBuffer, Math.max(0, jitterBuffer.length - (int) (left * speaker.sampleRate())));
            }
            present = count != Microphone.GONE && speaker.write(out, resampler.process(hop, count, 1, out));
        }
    }

    private void add(String path, Probe.Take take, double reported, Number dropouts) {
        double[] delays = take.delays();
        if (delays.length == 0) {
            throw new DeviceError(
                    "the probe did not come back; wire the output to the input, or hold the headphones to the microphone");
        }
        table.add(
                path,
                delays[delays.length / 2],
                delays[0],
                delays[delays.length - 1],
                reported,
                dropouts,
                delays.length);
    }
}
