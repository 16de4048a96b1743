package bnmf.enhancer.live.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The playout and Java Sound's lines, on a model of a card. The property "minutes" makes the runs with drift longer. */
class PlayoutTest {
    @ParameterizedTest
    @CsvSource({
        "false, 24, 960, 16, false, 0, 0",
        "false, 24, 960, 16, false, 0, 200",
        "false, 24, 960, 16, false, 500, -500",
        "true, 13, 960, 16, false, -100, 100",
        "false, 24, 1024, 16, true, 80, 80",
        "true, 13, 1024, 16, true, -80, -80",
        "false, 24, 768, 16, true, 0, -200",
        "false, 24, 512, 3, false, 0, 200"
    })
    void theDelayHoldsAndIsReportedTruly(
            boolean lowLatency,
            double jitterBuffer,
            int period,
            int periods,
            boolean batch,
            int inputPpm,
            int outputPpm) {
        Rig rig = new Rig(lowLatency, period, periods, batch, inputPpm, outputPpm).start(jitterBuffer);
        double wait = batch ? period / 48.0 : lowLatency ? 4 : 0;

        DoubleSummaryStatistics early = rig.run(50);
        DoubleSummaryStatistics settled = rig.run(60 * Double.parseDouble(System.getProperty("minutes", "0.5")));

        assertThat(early.getMin()).isGreaterThan(wait + jitterBuffer - 8);
        assertThat(settled.getMin()).isGreaterThan(wait + jitterBuffer - 3);
        assertThat(settled.getMax()).isLessThan(wait + jitterBuffer + 4);
        assertThat(1000 * rig.playout.delaySeconds()).isCloseTo(settled.getAverage(), within(2.0));
        assertThat(1e6 * rig.playout.drift()).isCloseTo(outputPpm - inputPpm, within(50.0));
        assertThat(rig.input.xruns + rig.output.xruns + rig.meters.gaps.get()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"12, false", "40, false", "150, false", "12, true", "40, true"})
    void aClockThatJumpsIsCaughtUpWithAtOnceAndNotTakenForDrift(int millis, boolean ofMicrophone) {
        Rig rig = Rig.usb().start(24);
        rig.run(2);

        (ofMicrophone ? rig.input : rig.output).slip(millis / 1000.0);
        rig.run(2);
        DoubleSummaryStatistics after = rig.run(2);

        assertThat(after.getMin()).isGreaterThan(24 - 3);
        assertThat(after.getMax()).isLessThan(24 + 3);
        assertThat(1e6 * rig.playout.drift()).isCloseTo(0, within(50.0));
        assertThat(rig.input.xruns + rig.output.xruns).isZero();
    }

    /** A busy sound server's clock does this. */
    @Test
    void aClockThatWandersByMillisecondsIsFollowedWithoutAGap() {
        Rig rig = Rig.usb().start(24);
        DoubleSummaryStatistics delays = new DoubleSummaryStatistics();
        double tick = 0.1;

        for (double time = 0; time < 60; time += tick) {
            rig.output.slip(0.003 * (Math.sin((time + tick) / 4) - Math.sin(time / 4)));
            delays.combine(rig.run(tick));
        }

        assertThat(delays.getMin()).isGreaterThan(24 - 5);
        assertThat(delays.getMax()).isLessThan(24 + 5);
        assertThat(rig.input.xruns + rig.output.xruns + rig.meters.gaps.get()).isZero();
    }

    @Test
    void stallsOf18MillisecondsAreNotHeard() {
        Rig rig = Rig.usb().start(24);
        for (int stall = 0; stall < 100; stall++) {
            rig.sleep(stall * 160_000);
            rig.freeze(18);
            rig.run(0.1);
        }

        assertThat(rig.input.xruns + rig.output.xruns + rig.meters.gaps.get()).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {42, 60, 200})
    void aLateHopIsAConcealedGapWithNoClickAndNoUnderrun(int stallMillis) {
        Rig rig = Rig.usb();
        rig.sound = seconds -> 0.5 * Math.sin(2 * Math.PI * 130 * seconds);
        rig.start(24).run(0.1);

        rig.sleep(stallMillis * 1_000_000L);
        rig.run(0.5);

        assertThat(rig.meters.gaps).hasValue(1);
        assertThat(rig.input.xruns + rig.output.xruns).isZero();
        assertThat(rig.largestStep).isLessThan(1.5 * 0.5 * 2 * Math.PI * 130 / 48_000);
    }

    @Property(tries = 30, seed = "14")
    void aFreezeOfAnyLengthIsCountedAsTheCardCountsItAndLeavesNoDelay(
            @ForAll @IntRange(min = 1, max = 900) int millis, @ForAll boolean batch) {
        Rig rig = new Rig(false, 1024, 16, batch, 0, 0).start(24);
        double before = rig.run(1).getAverage();

        rig.freeze(millis);
        rig.run(1);

        assertThat(rig.run(1).getAverage()).isCloseTo(before, within(3.0));
        assertThat(rig.meters.dropouts).hasValue(rig.output.xruns);
        assertThat(rig.output.xruns).isBetween(millis > 90 ? 1 : 0, 1);
    }

    @Test
    void theJitterBufferChangesWhileTheAudioGoesOn() {
        Rig rig = Rig.usb().start(24);
        for (double millis : new double[] {81, 24}) {
            rig.playout.setJitterBuffer(millis / 1000);
            rig.run(0.5);

            assertThat(rig.run(1).getAverage()).isCloseTo(millis, within(1.5));
        }
        assertThat(rig.output.xruns + rig.meters.gaps.get()).isZero();
    }
}
