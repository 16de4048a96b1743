package bnmf.enhancer.state;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateFolderTest {
    private static final SourceModel NOISE = Settings.defaults().noiseModels().get(0);

    @TempDir
    Path folder;

    @Test
    void theNoiseSurvivesARestart() {
        new StateFolder(folder).remember(NOISE);

        assertThat(ModelFile.toBytes(new StateFolder(folder).recall().orElseThrow()))
                .isEqualTo(ModelFile.toBytes(NOISE));
    }

    @Test
    void eachDamagedCopyIsSetAside() throws IOException {
        for (String damage : List.of("first", "second")) {
            Files.writeString(folder.resolve("learned-noise.bnmf"), damage);
            assertThat(new StateFolder(folder).recall()).isEmpty();
        }

        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("learned-noise-1.damaged", "learned-noise-2.damaged");
        assertThat(folder.resolve("learned-noise-1.damaged")).hasContent("first");
    }
}
