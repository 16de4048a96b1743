package bnmf.enhancer.bench;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.bench.speed.Usage;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.pcm.Encoding;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The reports are whole. What they measure is not judged, since a test's machine may be busy. */
@EnabledOnOs(OS.LINUX)
@Execution(ExecutionMode.CONCURRENT)
class BenchIT {
    @TempDir
    Path folder;

    @Test
    void latencyComparesTheModesInOneReportAndOnePlot() throws Exception {
        String report = bench("latency", "--seconds", "1", "-o", folder);

        assertThat(report)
                .contains("high: refiner", "normal: total", "low: total", "lowest: total", "margin")
                .doesNotContain("G1");
        assertThat(folder.resolve("latency.png")).isNotEmptyFile();
        assertThat(folder.resolve("latency.json")).content().contains("\"deadlineMicros\": 4000");
    }

    @Test
    void speedGivesEachRunsShareOfAPeer() throws Exception {
        String report = bench("speed", "--echo", "--minutes", "0.1", "--peer", "cp");

        assertThat(report)
                .containsPattern("auto, with echo cancellation +\\d")
                .contains("of the peer", "stereo far end");
    }

    @Test
    void qualityScoresEachMethod() throws Exception {
        DemoSample sample = new DemoSample();
        new Recording(sample.clean(), 16_000).write(folder.resolve("clean/a.wav"), Encoding.SIGNED_16);
        new Recording(sample.noisy(), 16_000).write(folder.resolve("noisy/a.wav"), Encoding.SIGNED_16);

        String report = bench(
                "quality", folder.resolve("clean"), folder.resolve("noisy"), "--csv", folder.resolve("scores.csv"));

        assertThat(report).contains("STOI", "online", "auto");
        assertThat(Files.readAllLines(folder.resolve("scores.csv"))).hasSizeGreaterThan(4);
    }

    private static String bench(Object... arguments) throws Exception {
        return Usage.of(
                        Stream.concat(Stream.of("../enhancer", "bench"), Arrays.stream(arguments))
                                .map(String::valueOf)
                                .toList(),
                        "")
                .output();
    }
}
