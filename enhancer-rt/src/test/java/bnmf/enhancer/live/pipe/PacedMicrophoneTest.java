package bnmf.enhancer.live.pipe;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Signals;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A simulated writer numbers its samples, so that each one's delay is known exactly. */
class PacedMicrophoneTest {
    private static final int RATE = 16_000;
    private static final int HOP = 256;

    @ParameterizedTest
    @CsvSource({"4000, 200, 0", "4000, -200, 0", "4096, 200, 1.5", "320, -200, 1.5", "320, 0, 0.07"})
    void theDelayIsHeldForTenMinutesAgainstTheWritersClock(int burst, double ppm, double startedSecondsAgo) {
        Writer writer = new Writer(burst, burst * 1e9 / RATE * (1 + ppm * 1e-6), -startedSecondsAgo * 1e9);
        PacedMicrophone microphone = new PacedMicrophone(writer.intake, 0.1, writer);
        DoubleSummaryStatistics delays = new DoubleSummaryStatistics();
        float[] hop = new float[HOP];
        microphone.start();

        for (float last = 0; writer.now < 600e9; last = hop[HOP - 1]) {
            assertThat(microphone.read(hop, HOP)).isEqualTo(HOP);
            if (writer.now > 5e9) {
                assertThat(hop[0]).as("no gap and no cut").isEqualTo(last + 1);
                delays.accept((microphone.capturedNanos() - writer.spokenAt(hop[HOP - 1])) * 1e-6);
            }
        }

        assertThat(delays.getMax() - delays.getMin()).isLessThan(20);
        assertThat(delays.getMax()).isLessThan(1000.0 * burst / RATE + 45);
    }

    @Test
    void sentencesThatAreGivenAtOnceComeOutWholeWithSilenceBetween() {
        Writer writer = new Writer(4 * RATE, 5e9, -5e9);
        PacedMicrophone microphone = new PacedMicrophone(writer.intake, 0.1, writer);
        float[] hop = new float[HOP];
        int heard = 0;
        microphone.start();

        while (writer.now < 19.5e9) {
            microphone.read(hop, HOP);
            for (float sample : hop) {
                assertThat(sample == 0 || sample == ++heard).isTrue();
            }
        }

        assertThat(heard).isEqualTo(16 * RATE);
    }

    /** It writes its bursts while the microphone sleeps, each up to 10 ms late. */
    private static final class Writer implements Clock {
        final Intake intake = new Intake(new PcmFormat(RATE, 1, Encoding.FLOAT_32), DeviceChoice.DEFAULT);
        long now;

        private final Random random = new Random(1);
        private final int burst;
        private final double burstNanos;
        private final double start;
        private int written;

        Writer(int burst, double burstNanos, double start) {
            this.burst = burst;
            this.burstNanos = burstNanos;
            this.start = start;
        }

        double spokenAt(double sample) {
            return start + sample / burst * burstNanos;
        }

        @Override
        public long nanos() {
            return now;
        }

        @Override
        public void sleep(long nanos) {
            long until = now + nanos;
            while (spokenAt(written + burst) < until) {
                now = Math.max(now, (long) spokenAt(written + burst) + random.nextInt(10_000_000));
                for (int done = 0; done < burst; done += 32) {
                    int first = written + done + 1;
                    intake.add(Signals.of(32, n -> first + n), 32, this);
                }
                written += burst;
            }
            now = Math.max(now, until);
        }
    }
}
