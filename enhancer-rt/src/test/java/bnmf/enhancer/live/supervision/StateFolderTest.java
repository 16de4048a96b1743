package bnmf.enhancer.live.supervision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bnmf.enhancer.Signals;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.method.MeanSpectrum;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.Room;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class StateFolderTest {
    private static final SourceModel NOISE = Settings.defaults().noiseModels().get(0);

    @TempDir
    Path folder;

    @Test
    void theRoomSurvivesARestartAndARunThatHeardNothing() {
        Room room = new Room(List.of(new Room.Noise(Signals.of(257, k -> k), 3)));
        new StateFolder(folder).remember(room);
        new StateFolder(folder).remember(Room.EMPTY);

        assertThat(new StateFolder(folder).recall().toBytes()).isEqualTo(room.toBytes());
    }

    @Test
    void aFolderOfTheFirstReleaseOpensWhole() throws IOException {
        Path stored = Path.of("src/test/resources/bnmf/enhancer/live/supervision/learned-noise.bnmf");
        Files.copy(stored, folder.resolve(stored.getFileName()));
        StateFolder state = new StateFolder(folder);

        Room room = state.recall();
        state.remember(room);
        Files.delete(folder.resolve(stored.getFileName()));

        assertThat(room.noises()).singleElement().satisfies(noise -> {
            assertThat(noise.familiarity()).isZero();
            assertThat(MeanSpectrum.of(ModelFile.read(stored))).startsWith(noise.magnitudes());
        });
        assertThat(state.recall().toBytes()).isEqualTo(room.toBytes());
    }

    /** The daemon of the second release wrote that folder, after 6 s of hiss. */
    @Test
    void aFolderOfTheSecondReleaseOpensWhole() throws IOException {
        Path stored = Path.of("src/test/resources/bnmf/enhancer/live/supervision/second-release");
        for (String name : List.of("learned-noise.bnmf", "room.bnmf")) {
            Files.copy(stored.resolve(name), folder.resolve(name));
        }
        StateFolder state = new StateFolder(folder);

        assertThat(stored.resolve("room.bnmf")).hasBinaryContent(state.recall().toBytes());
    }

    @Test
    void aDamagedRoomIsSetAsideAndCostsNothingElse() throws IOException {
        StateFolder state = new StateFolder(folder);
        Files.write(folder.resolve("learned-noise.bnmf"), ModelFile.toBytes(NOISE));
        Files.writeString(folder.resolve("room.bnmf"), "BNMF");

        assertThat(state.recall().noises()).hasSize(1);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("learned-noise.bnmf", "room-1.damaged");
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aFolderThatHasBecomeUnusableRefusesANoiseAndRecovers() throws IOException {
        Path place = folder.resolve("state");
        StateFolder state = new StateFolder(place);
        Files.delete(place);
        Files.createFile(place);

        assertThatThrownBy(() -> state.keep(NOISE))
                .isInstanceOf(UserError.class)
                .hasMessageContaining("in the way");

        Files.delete(place);
        assertThat(state.keep(NOISE)).isEqualTo("noise-1.bnmf");
    }

    @Test
    void eachDamagedCopyIsSetAside() throws IOException {
        for (String damage : List.of("first", "second")) {
            Files.writeString(folder.resolve("learned-noise.bnmf"), damage);
            assertThat(new StateFolder(folder).recall().noises()).isEmpty();
        }

        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("learned-noise-1.damaged", "learned-noise-2.damaged");
        assertThat(folder.resolve("learned-noise-1.damaged")).hasContent("first");
    }
}
