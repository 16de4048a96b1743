package bnmf.enhancer.bench.latency;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportFilesTest {
    @Test
    void aReportSaysWhatWasMeasuredAndWhereAndReplacesNone(@TempDir Path folder) throws IOException {
        Settings settings =
                Settings.builder().latency(Latency.LOWEST).maxAttenuation(12).build();
        Path earlier = Files.writeString(folder.resolve("latency.png"), "earlier");

        Path first = new ReportFiles(folder, "latency").writeJson(List.of(), settings, Map.of("runs", 1));
        Path second = new ReportFiles(folder, "latency").writeJson(List.of(), settings, Map.of("runs", 2));

        assertThat(earlier).hasContent("earlier");
        assertThat(second).hasFileName("latency-3.json");
        JsonObject report = JsonParser.parseString(Files.readString(first)).getAsJsonObject();
        assertThat(report.get("runs").getAsInt()).isOne();
        assertThat(report.get("settings").toString()).contains("\"latency\":\"lowest\"", "\"max_attenuation\":12");
        assertThat(report.getAsJsonObject("machine").get("cores").getAsInt())
                .isEqualTo(Runtime.getRuntime().availableProcessors());
    }
}
