package bnmf.enhancer.live.demo;

import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.stft.Spectra;

/** A microphone that repeats a recording at 16 kHz and a speaker that swallows it, both at the pace of a clock. */
public final class PacedDevices implements Devices {
    private static final long SAMPLE_NANOS = 1_000_000_000 / Spectra.SAMPLE_RATE;

    private final float[] recording;
    private final Clock clock;

    public PacedDevices(float[] recording, Clock clock) {
        this.recording = recording;
        this.clock = clock;
    }

    @Override
    public Duplex open(double hopMillis, double jitterBufferMillis) {
        return new Duplex(new Source(), new Sink(), "");
    }

    private long now() {
        return clock.nanos() / SAMPLE_NANOS;
    }

    private final class Source implements Microphone {
        private long position = now();

        @Override
        public int sampleRate() {
            return Spectra.SAMPLE_RATE;
        }

        @Override
        public int read(float[] samples, int wanted) {
            clock.sleep((position + wanted) * SAMPLE_NANOS - clock.nanos());
            int count = (int) Math.min(samples.length, now() - position);
            for (int n = 0; n < count; n++) {
                samples[n] = recording[Math.floorMod(position++, recording.length)];
            }
            return count;
        }

        @Override
        public long capturedNanos() {
            return position * SAMPLE_NANOS;
        }

        @Override
        public void close() {}
    }

    private final class Sink implements Speaker {
        private long emptyAt = now();

        @Override
        public int sampleRate() {
            return Spectra.SAMPLE_RATE;
        }

        @Override
        public boolean write(float[] samples, int count) {
            emptyAt = Math.max(emptyAt, now()) + count;
            return true;
        }

        @Override
        public long dryNanos() {
            return emptyAt * SAMPLE_NANOS;
        }

        @Override
        public long played() {
            return Math.min(emptyAt, now());
        }

        @Override
        public void close() {}
    }
}
