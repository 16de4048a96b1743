package bnmf.enhancer.live.latency;

import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.live.device.Microphone;
import java.nio.FloatBuffer;
import java.util.Random;

/**
 * For real hardware, whose output is wired or held to its input. The path is given the probe in place of what the
 * microphone hears, so nothing feeds back; what the microphone really hears is the probe, one whole round later.
 */
public final class CableProbe implements Probe {
    private final Devices real;
    private final float[] noise = new float[1 << 18];
    private volatile int sampleRate;
    private volatile FloatBuffer sent = FloatBuffer.allocate(0);
    private volatile FloatBuffer returned = FloatBuffer.allocate(0);

    /** Creates a probe whose hiss has this RMS value. */
    public CableProbe(Devices real, double level) {
        this.real = real;
        Random random = new Random(1);
        for (int n = 0; n < noise.length; n++) {
            noise[n] = (float) (level * random.nextGaussian());
        }
    }

    @Override
    public Devices devices() {
        return (hopMillis, jitterBufferMillis) -> {
            Devices.Duplex duplex = real.open(hopMillis, jitterBufferMillis);
            sampleRate = duplex.microphone().sampleRate();
            return new Devices.Duplex(new Tap(duplex.microphone()), duplex.speaker(), duplex.description());
        };
    }

    @Override
    public Take take(double seconds) throws InterruptedException {
        sent = FloatBuffer.allocate((int) (seconds * sampleRate));
        returned = FloatBuffer.allocate(sent.capacity());
        Thread.sleep(Math.round(1000 * seconds));
        return new Take(sent.array(), returned.array(), sampleRate);
    }

    private final class Tap implements Microphone {
        private final Microphone microphone;
        private int position;

        Tap(Microphone microphone) {
            this.microphone = microphone;
        }

        @Override
        public int sampleRate() {
            return microphone.sampleRate();
        }

        @Override
        public boolean start() {
            return microphone.start();
        }

        @Override
        public int channels() {
            return microphone.channels();
        }

        @Override
        public int read(float[] samples, int wanted) {
            int read = microphone.read(samples, wanted);
            FloatBuffer heard = returned;
            for (int n = 0; n < read; n++) {
                position = (position + 1) % noise.length;
                if (heard.hasRemaining()) {
                    sent.put(heard.position(), noise[position]);
                    heard.put(samples[n]);
                }
                samples[n] = noise[position];
            }
            return read;
        }

        @Override
        public long capturedNanos() {
            return microphone.capturedNanos();
        }

        @Override
        public double tickSeconds() {
            return microphone.tickSeconds();
        }

        @Override
        public double latencySeconds() {
            return microphone.latencySeconds();
        }

        @Override
        public long xruns() {
            return microphone.xruns();
        }

        @Override
        public void close() {
            microphone.close();
        }
    }
}
