package bnmf.enhancer.live.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Signals;
import bnmf.enhancer.stft.FrameLayout;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FarEndLineTest {
    private static final FrameLayout LAYOUT = new FrameLayout(8000);
    private static final double LEAD_MILLIS = 2;

    @Property(tries = 10, seed = "1")
    void onASharedClockTheDelayHoldsToTheSampleThroughJitterAndStalls(@ForAll long seed) {
        Bench bench = new Bench(8000, 0, seed);
        DoubleSummaryStatistics before = bench.run(3);
        bench.stalledUntil = bench.seconds + 0.2;
        bench.run(0.3);

        assertThat(bench.lost).as("samples lost to the stall").isBetween(1000, 1700);
        before.combine(bench.run(3));
        assertThat(before.getMax() - before.getMin()).isLessThan(0.01);
        assertThat(before.getAverage()).isCloseTo(LEAD_MILLIS, within(1.0));
    }

    @ParameterizedTest
    @CsvSource({"8000, 200", "8000, -200", "11025, 60"})
    void clocksThatDriftApartNeitherStarveItNorLeaveItBehind(int rate, double ppm) {
        Bench bench = new Bench(rate, ppm, 1);
        DoubleSummaryStatistics lead = bench.run(150);
        DoubleSummaryStatistics settled = bench.run(5);

        assertThat(bench.lost).isZero();
        assertThat(lead.getMin()).isGreaterThan(LEAD_MILLIS - 6);
        assertThat(lead.getMax()).isLessThan(LEAD_MILLIS + 6);
        assertThat(settled.getMax() - settled.getMin())
                .as("what is left of the drift in 5 s")
                .isLessThan(0.1);
    }

    @Test
    void aDeviceThatHasLostTimeIsPlacedAnew() {
        Bench bench = new Bench(8000, 0, 1);
        bench.run(1);
        bench.next += 0.05;
        bench.run(0.5);

        assertThat(bench.run(1).getAverage()).isCloseTo(LEAD_MILLIS, within(1.0));
    }

    /**
     * A loudspeaker on simulated time, whose blocks come 8 ms at a time and whose clock is read to half a millisecond. It plays
     * the time itself, as a sawtooth, so each sample shows how early it is given.
     */
    private static final class Bench {
        private final FarEndLine line;
        private final Random random;
        private final double sampleSeconds;
        private final int block;
        private final FrameEvent frame = new FrameEvent(1, LAYOUT.frameSize());
        private double seconds;
        private double due = 0.1;
        private double next;
        private double stalledUntil;
        private int lost;

        Bench(int rate, double ppm, long seed) {
            random = new Random(seed);
            sampleSeconds = 1 / (rate * (1 + ppm * 1e-6));
            block = rate / 125;
            line = new FarEndLine(rate, block, LAYOUT, LEAD_MILLIS / 1000);
            frame.tickSeconds = 0.008;
            line.restart(frame.tickSeconds);
        }

        /** Returns by how many milliseconds the far end was early. */
        DoubleSummaryStatistics run(double duration) {
            DoubleSummaryStatistics lead = new DoubleSummaryStatistics();
            float[] hop = new float[2 * LAYOUT.hop()];
            for (double end = due + duration; due < end; due += 0.016) {
                pass(Math.max(0, due - seconds));
                frame.dueNanos = (long) (1e9 * due);
                line.seek(frame);
                while (line.isLate() && seconds < due + 0.02) {
                    pass(0.001);
                }
                line.read(hop);
                for (int n = 0; n < hop.length; n += 2) {
                    lost += hop[n] == 0 ? 1 : 0;
                }
                if (due % 1 > 0.1 && due % 1 < 0.9) {
                    lead.accept(1000 * (hop[hop.length - 1] - 1 - (due - 1.0 / LAYOUT.sampleRate()) % 1));
                }
            }
            return lead;
        }

        private void pass(double duration) {
            seconds += duration;
            while (seconds >= stalledUntil && next + block * sampleSeconds < seconds) {
                float[] samples = Signals.of(block, n -> 1 + (next + n * sampleSeconds) % 1);
                next += block * sampleSeconds;
                line.write(samples, samples, block, (long) (1e9 * (next + 0.001 * (random.nextDouble() - 0.5))));
            }
        }
    }
}
