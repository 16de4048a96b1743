package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.LiveSetup.Place;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The program on a simulated card that keeps the kernel's rules. Nothing here asserts a time. */
@Timeout(240)
@EnabledOnOs(OS.LINUX)
@Execution(ExecutionMode.CONCURRENT)
class CardIT {
    @TempDir
    Path folder;

    @Test
    void aBusyMicrophoneIsWaitedForAndThenSpeechIsCleaner() throws IOException {
        LiveSetup setup = new LiveSetup(Place.CARD, folder);
        setup.environment.put("CARD_BUSY", "busy");

        String log = setup.run("""
                "$0" devices >devices
                touch busy; start live --wait-for-device --buffer 120; await 'waiting for it'
                rm busy; await opened; sleep $SAMPLE_SECONDS; stop
                """);

        assertThat(setup.read("devices")).containsPattern("input +default").containsPattern("output +default");
        assertThat(log).contains("busy", "audio is flowing").doesNotContain("zeros");
        assertThat(setup.gain()).isGreaterThan(4);
    }

    /** A capture stall leaves the other thread free to conceal it, and one in playback does not. */
    @ParameterizedTest
    @CsvSource({"stall 60, '', ''", "period 1024 periods 8 batch 1, period 1024 batch 1 stall 70, --low-latency"})
    void stallsAreCountedAsTheCardCountsThemAndGrowTheBuffer(String capture, String playback, String flag)
            throws IOException {
        LiveSetup setup = new LiveSetup(Place.CARD, folder);
        setup.environment.put("CARD_CAPTURE", capture);
        setup.environment.put("CARD_PLAYBACK", playback);
        setup.environment.remove("CARD_MIC");

        String log = setup.run("start live " + flag + "; await 'repeated dropouts'; await zeros; stop");

        // On a busy machine the card may also run dry as it is being closed, after the last count.
        long xruns = log.lines().filter(line -> line.endsWith("RUN")).count();
        assertThat(log).containsAnyOf("; " + xruns + " dropouts", "; " + (xruns - 1) + " dropouts");
        assertThat(log).containsOnlyOnce("gives only zeros").containsOnlyOnce("closed capture");
    }

    @Test
    void aServiceThatWantsAHeadsetLeavesTheDefaultDevicesAlone() throws IOException {
        String log = new LiveSetup(Place.CARD, folder).run("\"$0\" live --headset 2>log || echo status $? >>log");

        assertThat(log).contains("no USB headset", "status 3").doesNotContain("[card]");
    }
}
