package bnmf.enhancer.bench.naming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bnmf.enhancer.Signals;
import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.naming.NoiseType;
import bnmf.enhancer.naming.Texture;
import bnmf.enhancer.naming.TypeNetwork;
import bnmf.enhancer.stft.Spectra;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TypeRecipeTest {
    private static final float[] SPEECH = new DemoSample().clean();
    private static final int LENGTH = Waves.samples(6);

    /** This fails when the traits have changed and the weights in the jar have not. */
    @ParameterizedTest
    @EnumSource(NoiseType.class)
    void theBuiltInNetworkNamesMostMadeNoisesUnderSpeech(NoiseType type) {
        Confusion confusion = new Confusion();
        for (int seed = 0; seed < 6; seed++) {
            float[] mixture = new MadeNoise(new Dice(seed), LENGTH).of(type, List.of(SPEECH));
            Waves.add(mixture, Waves.normalise(Waves.replay(SPEECH, 0, 1, LENGTH)), 0, 1);
            confusion.add(
                    TypeNetwork.builtIn(),
                    Example.of(Kernels.fastest(), type, Example.MADE, mixture, false, Spectra.BINS));
        }

        assertThat(confusion.count(type, type)).isGreaterThanOrEqualTo(4);
    }

    @Test
    void trainingFindsTheTraitsThatTellWhateverTheirScaleAndRepeats() {
        List<Example> examples =
                IntStream.range(0, 180).mapToObj(TypeRecipeTest::marked).toList();
        TypeNetwork network = TypeRecipe.train(examples, 100, 1);
        Confusion confusion = new Confusion();
        IntStream.range(180, 240).forEach(number -> confusion.add(network, marked(number)));

        assertThat(NoiseType.values()).allMatch(type -> confusion.count(type, type) >= 9);
        assertThat(TypeRecipe.train(examples, 100, 1).toBytes()).isEqualTo(network.toBytes());
    }

    @Test
    void aMissingFolderIsNamed(@TempDir Path folder) {
        assertThatThrownBy(() -> Library.read(folder))
                .isInstanceOf(UserError.class)
                .hasMessageContaining("babble");
    }

    /** Returns random traits far from zero, of which a type raises every sixth. */
    private static Example marked(int number) {
        int type = number % TypeNetwork.TYPES;
        float[] scatter = Signals.noise(Texture.TRAITS, 1, number);
        float[] traits =
                Signals.of(Texture.TRAITS, n -> (n + 1) * (50 + scatter[n] + (n % TypeNetwork.TYPES == type ? 2 : 0)));
        return new Example(NoiseType.values()[type], Example.MADE, List.of(traits));
    }
}
