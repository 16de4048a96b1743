package bnmf.enhancer.bench.paper;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Signals;
import bnmf.enhancer.bench.metric.Scorer;
import bnmf.enhancer.bench.report.Table;
import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Drones;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.config.ConfigFile;
import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.option.Option;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentsTest {
    @Test
    void aTinyRunWritesItsReportAndCachesItsModels(@TempDir Path folder) throws IOException {
        Dice dice = new Dice(1);
        Map<String, float[]> files =
                new HashMap<>(Map.of("speech/a", new DemoSample().clean(), "speech/b", Signals.voice(64_000, 16_000)));
        for (String noise : Material.ALL) {
            float[] sound = Waves.scale(Waves.normalise(new Drones(dice, Waves.RATE).coloured(64_000)), 0.05);
            files.put("noise-train/" + noise, Arrays.copyOf(sound, 32_000));
            files.put("noise-test/" + noise, Arrays.copyOfRange(sound, 32_000, 64_000));
        }
        files.forEach(
                (name, sound) -> new Recording(sound, 16_000).write(folder.resolve(name + ".wav"), Encoding.SIGNED_16));
        Extent extent = new Extent(1, List.of(0), 220, 2, 2);
        Material material = new Material(folder, List.of(), extent);
        Settings paper =
                ConfigFile.read(Path.of("../config/paper.toml"), new Configuration(Option.Group.METHOD))
                        .settings()
                        .toBuilder()
                        .set(Parameter.INFERENCE_ITERATIONS, 3)
                        .build();

        Table claims = Experiments.run(Kernels.fastest(), material, extent, paper, new Scorer(), folder.resolve("out"));

        assertThat(claims.records()).hasSize(17);
        assertThat(claims.csv()).doesNotContain("NaN");
        assertThat(folder.resolve("out/index.html")).content().contains("Oracle NHMM", "data:image/png");
        assertThat(folder.resolve("out/unsupervised.csv")).content().hasLineCount(1 + 6 * Systems.UNSUPERVISED.size());
        for (File model :
                folder.resolve("out/models").toFile().listFiles((parent, name) -> name.startsWith("general"))) {
            Files.write(
                    model.toPath(),
                    ModelFile.toBytes(Settings.defaults().noiseModels().get(0)));
        }
        assertThat(new Models(Kernels.fastest(), material, extent, folder.resolve("out/models"))
                        .get("general")
                        .name())
                .isEqualTo("babble");
    }
}
