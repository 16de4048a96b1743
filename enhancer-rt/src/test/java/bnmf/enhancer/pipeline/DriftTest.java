package bnmf.enhancer.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.device.Speaker;
import bnmf.enhancer.stft.FrameLayout;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The playout against a simulated speaker, on simulated time. The property "hours" makes the runs at 200 ppm long. */
class DriftTest {
    private static final FrameLayout LAYOUT = FrameLayout.MODEL;
    private static final double HOP_SECONDS = 0.016;
    private static final double SETTLING_SECONDS = 60;

    @ParameterizedTest
    @ValueSource(ints = {200, -200, 1000, -1000, 0})
    void theDelayStaysWithinAHopWithNoDropout(int ppm) {
        double hours = Math.min(Math.abs(ppm) == 200 ? 24 : 1, Double.parseDouble(System.getProperty("hours", "0.15")));
        SimulatedSpeaker speaker = new SimulatedSpeaker(1 + ppm * 1e-6);
        Playout playout = new Playout(speaker, LAYOUT, 0.032);
        playout.restart();
        double target = speaker.fillSeconds();
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        Random random = new Random(1);
        float[] hop = new float[LAYOUT.hop()];
        long refused = 0;
        for (long n = 0; n * HOP_SECONDS < 3600 * hours; n++) {
            double late = 0.004 * random.nextDouble() + (random.nextInt(500) == 0 ? 0.008 : 0);
            speaker.now = n * HOP_SECONDS + late;
            if (speaker.now > SETTLING_SECONDS) {
                errors.accept(speaker.fillSeconds() + late - target);
            }
            refused += playout.play(hop, late) == Playout.Outcome.PLAYED ? 0 : 1;
        }

        System.out.printf(
                Locale.ROOT,
                "%d ppm, %.2f h: %.1f to %.1f ms%n",
                ppm,
                hours,
                1e3 * errors.getMin(),
                1e3 * errors.getMax());
        assertThat(List.of(errors.getMin(), errors.getMax())).allMatch(error -> Math.abs(error) < HOP_SECONDS);
        assertThat(refused + speaker.underruns).isZero();
        assertThat(1e6 * playout.drift()).isCloseTo(ppm, within(60.0));
    }

    @Test
    void aJumpInTheReadingsIsNotTakenForDrift() {
        DriftController controller = new DriftController(HOP_SECONDS, 0.032);

        assertThat(IntStream.range(0, 2000).mapToDouble(hop -> controller.stretch(hop < 500 ? -0.04 : -0.019)))
                .containsOnly(1.0);
    }

    @Test
    void readingsThatSettleAndWanderAreNotTakenForDrift() {
        DriftController controller = new DriftController(HOP_SECONDS, 0.032);

        assertThat(IntStream.range(0, 4000)
                        .mapToDouble(hop -> hop * HOP_SECONDS)
                        .map(time -> controller.stretch(0.02 + Math.min(0.025, 0.006 * time) + 0.003 * Math.sin(time))))
                .containsOnly(1.0);
    }

    /** It plays by its own clock, and reports its fill late by a random time and in steps of 8 ms. */
    private static final class SimulatedSpeaker implements Speaker {
        private final Random random = new Random(2);
        private final double speed;
        private double now;
        private long written;
        private long underruns;

        SimulatedSpeaker(double speed) {
            this.speed = speed;
        }

        double fillSeconds() {
            return (double) written / sampleRate() - now * speed;
        }

        @Override
        public int sampleRate() {
            return LAYOUT.sampleRate();
        }

        @Override
        public int capacity() {
            return 1280;
        }

        @Override
        public int queued() {
            long played = (long) (Math.max(0, now - 0.003 * random.nextDouble()) * speed * sampleRate());
            return (int) (written - played / 128 * 128);
        }

        @Override
        public int write(float[] samples, int count) {
            underruns += fillSeconds() < 0 ? 1 : 0;
            written += count;
            return count;
        }

        @Override
        public void discard() {}

        @Override
        public void close() {}
    }
}
