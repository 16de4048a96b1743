package bnmf.enhancer.bench.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bnmf.enhancer.bench.training.data.RefinerTask;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.StoredNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AverageCommandTest {
    @TempDir
    Path folder;

    @Test
    void eachWeightIsTheMeanOfThoseGiven() throws IOException {
        Path mean = folder.resolve("mean.bnmf");
        average(mean, refiner("a", 16, 1), refiner("b", 16, -0.5f), refiner("c", 16, 0.25f));

        assertThat(mean).hasSameBinaryContentAs(refiner("expected", 16, 0.25f));
    }

    @Test
    void anotherShapeIsRefusedAndNoFileIsReplaced() throws IOException {
        Path first = refiner("first", 16, 1);
        Path wider = refiner("wider", 32, 1);
        Path second = refiner("second", 16, 2);
        Path mean = folder.resolve("mean.bnmf");

        assertThatThrownBy(() -> average(mean, first, wider))
                .isInstanceOf(UserError.class)
                .hasMessageStartingWith(wider + ": its network");
        assertThat(mean).doesNotExist();
        assertThatThrownBy(() -> average(first, first, second)).hasMessageContaining("it exists");
        assertThat(first).hasSameBinaryContentAs(refiner("unchanged", 16, 1));
    }

    private static void average(Path output, Path... refiners) {
        AverageCommand command = new AverageCommand();
        command.refiners = List.of(refiners);
        command.output = output;
        command.call();
    }

    private Path refiner(String name, int channels, float weight) throws IOException {
        Architecture architecture = new Blueprint(channels, 1, 32, 1, 0, FeatureSet.REFINER).build();
        float[] weights = new float[architecture.weights()];
        Arrays.fill(weights, weight);
        return Files.write(
                folder.resolve(name), new RefinerTask().fileOf(StoredNetwork.rounded(architecture, weights)));
    }
}
