package bnmf.enhancer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.live.meter.Reading;
import java.util.List;
import org.junit.jupiter.api.Test;

class StatusLineTest {
    @Test
    void aNarrowTerminalGetsWholeFields() {
        Meters meters = new Meters();
        meters.flowing = true;
        Reading reading = meters.read();
        List<String> fields = List.of(StatusLine.of(reading, 200).split(" \\| "));

        for (int width = 10; width < 90; width++) {
            String line = StatusLine.of(reading, width);
            assertThat(line).hasSizeLessThanOrEqualTo(width);
            assertThat(line.split(" \\| ")).isSubsetOf(fields);
        }
        assertThat(StatusLine.of(reading, 44)).isEqualTo("in -99 dB | out -99 dB | dropouts 0");
    }

    @Test
    void itShowsTheEchoAndTheHowlGuard() {
        Meters meters = new Meters();
        meters.flowing = true;
        assertThat(StatusLine.of(meters.read(), 200)).doesNotContain("echo");
        meters.echo.on = true;
        assertThat(StatusLine.of(meters.read(), 200)).contains("no echo found").doesNotContain("howl");
        meters.echo.delaySeconds = 0.123;
        meters.echo.reduction = 1000;
        meters.howlGuardDb = 5.5;

        assertThat(StatusLine.of(meters.read(), 200)).contains("echo 123 ms, 30 dB down", "howl guard  6 dB");
    }
}
