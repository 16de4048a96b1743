package bnmf.enhancer.bench.training;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.Signals;
import bnmf.enhancer.bench.cli.BenchMain;
import bnmf.enhancer.bench.training.RefinerTrainer.Course;
import bnmf.enhancer.bench.training.data.Corpus;
import bnmf.enhancer.bench.training.data.Example;
import bnmf.enhancer.bench.training.data.RefinerTask;
import bnmf.enhancer.bench.training.data.Task;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.RefinerModel;
import bnmf.enhancer.network.Architecture;
import bnmf.enhancer.network.StoredNetwork;
import bnmf.enhancer.refine.format.RefinerFormat;
import bnmf.enhancer.settings.Settings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Order(1)
@Execution(ExecutionMode.CONCURRENT)
class TrainerTest {
    private static final int RATE = 16_000;

    @TempDir
    Path folder;

    /** The runs of a test hear the same scenes. */
    private final Task mixingOnce = new Task() {
        private final Task task = new RefinerTask(true);
        private final Map<List<?>, Example> mixed = new ConcurrentHashMap<>();

        @Override
        public Example example(Kernels kernels, Architecture architecture, Corpus corpus, long seed) {
            return mixed.computeIfAbsent(
                    List.of(corpus, seed % 8), key -> task.example(kernels, architecture, corpus, seed % 8));
        }

        @Override
        public byte[] fileOf(StoredNetwork network) {
            return task.fileOf(network);
        }
    };

    @Test
    void aRunThatWasResumedEqualsOneThatWasNotAndBothLearn() throws IOException {
        Corpus.Split corpus = corpus(8);
        List<String> report = new ArrayList<>();
        train(corpus, "whole", 1, report::add);
        assertThatThrownBy(() -> train(corpus, "broken", 1, line -> {
                    if (line.startsWith("4,")) {
                        throw new IllegalStateException("power cut");
                    }
                }))
                .hasMessage("power cut");
        assertThatThrownBy(() -> train(corpus, "broken", 2, line -> {})).hasMessageContaining("seed 1");
        train(corpus, "broken", 1, line -> {});

        assertThat(folder.resolve("broken")).hasSameBinaryContentAs(folder.resolve("whole"));
        assertThat(heldOutLoss(report.get(3))).isLessThan(heldOutLoss(report.get(1)));
    }

    @Test
    void theCommandTrainsInAJvmThatStartsWithoutTheVectorApi() throws Exception {
        corpus(8);
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx2g",
                "-XX:+UseSerialGC",
                "@" + Path.of("../packaging/jvm/training.options").toAbsolutePath(),
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                BenchMain.class.getName()));
        command.addAll(List.of(
                "refiner --speech speech --noise noise -o model --shape 16,1,32,1,16 --updates 1 --round 1 --draws 1"
                        .split(" ")));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);

        assertThat(process.waitFor()).as(output).isZero();
        assertThat(ModelFile.readRefiner(folder.resolve("model")).version()).isEqualTo(4);
    }

    @Test
    void aTrainedNetworkIsTakenUpWhole() {
        RefinerModel builtIn = Settings.defaults().refinerModel();

        StoredNetwork network = RefinerFormat.networkOf(builtIn.weights());

        assertThat(new Weights(network).rounded().weights()).isEqualTo(network.weights());
    }

    @Test
    void aGrownNetworkSoundsLikeItsStartAndOneThatLacksALayerIsRefused() {
        RefinerModel small = new RefinerModel(new Weights(new Blueprint(16, 1, 32, 1, 0, FeatureSet.REFINER).build(), 3)
                .rounded()
                .toValues());
        StoredNetwork start = RefinerFormat.networkOf(small.weights());
        RefinerModel large =
                new RefinerModel(Weights.grown(start, new Blueprint(16, 2, 32, 3, 0, FeatureSet.REFINER).build())
                        .rounded()
                        .toValues());
        float[] noisy = Signals.sum(Signals.voice(RATE, RATE), Signals.noise(RATE, 0.01, 1));

        assertThat(Enhancer.create(Settings.builder().refinerModel(large).build(), RATE, 1)
                        .enhance(noisy))
                .isEqualTo(
                        Enhancer.create(Settings.builder().refinerModel(small).build(), RATE, 1)
                                .enhance(noisy));
        assertThatThrownBy(() -> Weights.grown(start, new Blueprint(16, 0, 32, 1, 0, FeatureSet.REFINER).build()))
                .hasMessageContaining("band-gru0");
    }

    @Test
    void aCorpusTooSmallToHoldAnyOutIsRefused() {
        assertThatThrownBy(() -> corpus(2)).isInstanceOf(UserError.class).hasMessageContaining("too little speech");
    }

    private static double heldOutLoss(String line) {
        return Double.parseDouble(line.split(",")[2]);
    }

    private void train(Corpus.Split corpus, String name, long seed, Consumer<String> report) {
        new RefinerTrainer(
                        Kernels.fastest(),
                        new Weights(new Blueprint(16, 1, 32, 1, 16, FeatureSet.REFINER).build(), seed),
                        new RefinerTrainer.Plan(
                                List.of(new Course(mixingOnce, 2), new Course(mixingOnce, 6)),
                                seed,
                                0,
                                2,
                                4,
                                0.3f,
                                Map.of()))
                .run(corpus, folder.resolve(name), folder.resolve(name + ".checkpoint"), report);
    }

    private Corpus.Split corpus(int files) throws IOException {
        for (int n = 0; n < files; n++) {
            write("speech", n, Signals.sum(Signals.voice(3 * RATE, RATE + 500 * n), Signals.noise(3 * RATE, 1e-4, n)));
            write("noise", n, Signals.noise(RATE, 0.1, n));
        }
        return Corpus.read(
                new Corpus.Sources(
                        List.of(folder.resolve("speech")),
                        List.of(),
                        List.of(),
                        List.of(folder.resolve("noise")),
                        List.of(),
                        List.of()),
                Files.createDirectory(folder.resolve("cache")),
                0.6);
    }

    private void write(String kind, int number, float[] samples) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(2 * samples.length);
        for (float sample : samples) {
            bytes.putShort((short) (sample * 32_767));
        }
        AudioSystem.write(
                new AudioInputStream(
                        new ByteArrayInputStream(bytes.array()),
                        new AudioFormat(RATE, 16, 1, true, true),
                        samples.length),
                AudioFileFormat.Type.WAVE,
                Files.createDirectories(folder.resolve(kind))
                        .resolve(number + ".wav")
                        .toFile());
    }
}
