package bnmf.enhancer.bench.training;

import static bnmf.enhancer.stft.Spectra.BINS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import bnmf.enhancer.Signals;
import bnmf.enhancer.bench.mixer.Corpus;
import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Drones;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.demo.DemoSample;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.file.Recording;
import bnmf.enhancer.kernel.Bfloat16;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.refine.Features;
import bnmf.enhancer.refine.Layer;
import bnmf.enhancer.settings.Settings;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainingTest {
    @TempDir
    static Path folder;

    private static Corpus.Split corpus;

    @BeforeAll
    static void makeCorpus() {
        RefinerCommand.configureTorch();
        Dice dice = new Dice(1);
        float[] voice = new DemoSample().clean();
        for (int n = 0; n < 10; n++) {
            new Recording(Waves.replay(voice, 0, 0.9 + n / 50.0, 48_000), 16_000)
                    .write(folder.resolve("speech/" + n + ".wav"), Encoding.FLOAT_32);
            new Recording(Drones.coloured(dice, 16_000), 16_000)
                    .write(folder.resolve("noise/" + n + ".wav"), Encoding.FLOAT_32);
        }
        corpus = Corpus.read(List.of(folder.resolve("speech")), List.of(folder.resolve("noise")));
    }

    @Test
    void javaInferenceEqualsPyTorchOnTheShippedWeights() {
        int frames = 200;
        RefinerModel model = Settings.defaults().refinerModel();
        Kernels kernels = Kernels.fastest();
        Engine plain = new Engine(kernels, Settings.builder().refine(false).build(), 16_000, 1, Runnable::run);
        Engine refined = new Engine(kernels, Settings.defaults(), 16_000, 1, Runnable::run);
        Features features = new Features(kernels, false);
        float[] noisy = new DemoSample().noisy();
        FloatBuffer inputs = FloatBuffer.allocate(frames * Features.INPUTS);
        List<FloatBuffer> cues = Stream.generate(() -> FloatBuffer.allocate(frames * BINS))
                .limit(Features.CUES)
                .toList();
        FloatBuffer gains = FloatBuffer.allocate(frames * BINS);
        for (int t = 0; t < frames; t++) {
            float[][] frame = {Arrays.copyOfRange(noisy, 256 * t, 256 * t + 512)};
            for (Engine engine : List.of(plain, refined)) {
                engine.analyse(frame);
                engine.estimate(frame[0]);
                engine.refine();
            }
            features.update(plain.magnitudes(), plain.noise(), plain.gains());
            inputs.put(features.inputs());
            IntStream.range(0, Features.CUES).forEach(c -> cues.get(c).put(features.cue(c), 0, BINS));
            gains.put(refined.gains(), 0, BINS);
        }

        try (NDManager manager = NDManager.newBaseManager()) {
            TorchNetwork network = load(manager, model);
            NDArray logOdds = network.forward(
                            manager.create(inputs.array(), new Shape(1, frames, Features.INPUTS)),
                            cues.stream()
                                    .map(cue -> manager.create(cue.array(), new Shape(1, frames, BINS)))
                                    .toList(),
                            manager.zeros(new Shape(2, 1, Layer.WIDTH)))
                    .logOdds();

            assertThat(network.toModel().weights()).isEqualTo(model.weights());
            assertThat(gains.array())
                    .containsExactly(Activation.sigmoid(logOdds).toFloatArray(), within(1e-3f));
        }
    }

    @Test
    void trainingLearnsAndAResumedRunEqualsAnUnbrokenOne() throws IOException {
        List<String> rounds = new ArrayList<>();
        train("whole", rounds::add);
        assertThatThrownBy(() -> train("broken", line -> assertThat(line).doesNotStartWith("8,")))
                .isInstanceOf(AssertionError.class);
        train("broken", line -> assertThat(line).doesNotStartWith("8,"));

        assertThat(Double.parseDouble(rounds.get(2).split(",")[2]))
                .isLessThan(Double.parseDouble(rounds.get(1).split(",")[2]));
        assertThat(folder.resolve("broken.bnmf")).hasSameBinaryContentAs(folder.resolve("whole.bnmf"));
    }

    private static void train(String name, Consumer<String> report) {
        try (Course course = new Course(Kernels.fastest(), corpus, new Course.Plan(1, 16, 8, 3))) {
            course.run(folder.resolve(name + ".bnmf"), folder.resolve(name + ".checkpoint"), report);
        }
    }

    private static TorchNetwork load(NDManager manager, RefinerModel model) {
        TorchNetwork network = new TorchNetwork(manager, 1);
        ShortBuffer weights = ShortBuffer.wrap(model.weights());
        for (NDArray parameter : network.parameters()) {
            NDArray byInput = parameter.stopGradient().transpose();
            byInput.muli(0)
                    .addi(manager.create(
                            Signals.of((int) parameter.size(), n -> Bfloat16.widen(weights.get())),
                            byInput.getShape()));
        }
        return network;
    }
}
