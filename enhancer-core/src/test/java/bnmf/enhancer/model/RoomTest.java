package bnmf.enhancer.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.Signals;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Settings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RoomTest {
    /** Written from the layout in docs/formats.md by another program. */
    private static final Path VERSION_1 = Path.of("src/test/resources/bnmf/enhancer/model/room-version-1.bnmf");

    @Test
    void aRoomOfVersionOneOpensWholeAndIsWrittenAlike() throws IOException {
        Room room = Room.read(VERSION_1);

        assertThat(room.noises()).extracting(Room.Noise::familiarity).containsExactly(0f, 12.5f);
        assertThat(room.noises().get(0).magnitudes()).containsOnly(0.001f);
        assertThat(room.noises().get(1).magnitudes()).isEqualTo(Signals.of(257, k -> 0.5 / (k + 1)));
        assertThat(room.toBytes()).isEqualTo(Files.readAllBytes(VERSION_1));
    }

    @Property(tries = 100, seed = "1")
    void aFileThatIsChangedOrCutAnywhereIsRefused(
            @ForAll @IntRange(max = 2095) int at, @ForAll @IntRange(max = 7) int bit) throws IOException {
        byte[] file = Files.readAllBytes(VERSION_1);
        assertThatThrownBy(() -> read(Arrays.copyOf(file, at))).isInstanceOf(ModelException.class);
        file[at] ^= (byte) (1 << bit);
        assertThatThrownBy(() -> read(file)).isInstanceOf(ModelException.class);
    }

    @Test
    void roomsAndModelsAreNotTakenForEachOther() {
        assertThatThrownBy(() -> read(ModelFile.toBytes(Settings.defaults().speechModel())))
                .hasMessageContaining("does not hold a room");
        assertThatThrownBy(() -> ModelFile.read(VERSION_1)).hasMessageContaining("no speech, noise or sound");
    }

    @Test
    void unfitPartsAreNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Room.Noise(new float[3], 1))
                .withMessageContaining("not 3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Room.Noise(Signals.of(257, k -> Double.NaN), 1))
                .withMessageContaining("not NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Room(Collections.nCopies(65, new Room.Noise(new float[257], 1))))
                .withMessageContaining("not 65");
    }

    @Property(tries = 20, seed = "2")
    void anyRoomLeavesTheOutputFinite(@ForAll long seed, @ForAll boolean narrow, @ForAll boolean builtInStates) {
        Random random = new Random(seed);
        List<Room.Noise> noises = Stream.of(0f, 1e-30f, 1f, 1e12f)
                .map(familiarity -> {
                    double size = List.of(0.0, 1e-30, 0.01, 1e12).get(random.nextInt(4));
                    return new Room.Noise(Signals.of(257, k -> size * random.nextInt(2)), familiarity);
                })
                .toList();
        Settings settings = Settings.builder()
                .method(builtInStates ? Method.HMM : Method.AUTO)
                .build();
        Enhancer enhancer = Enhancer.create(settings, narrow ? 8_000 : 16_000, 1);
        enhancer.restore(new Room(noises));

        assertThat(Signals.level(enhancer.enhance(Signals.noise(8_000, 0.01, seed)), 0, 8_000))
                .isBetween(-145.0, -39.0);
        assertThat(enhancer.room().noises()).hasSizeLessThanOrEqualTo(noises.size());
    }

    private static Room read(byte[] file) throws IOException {
        return Room.read(new ByteArrayInputStream(file));
    }
}
