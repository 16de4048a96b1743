package bnmf.enhancer.bench.paper;

import bnmf.enhancer.bench.baseline.Dictionaries;
import bnmf.enhancer.bench.baseline.Nhmm;
import bnmf.enhancer.bench.baseline.NhmmTrainer;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.cli.Progress;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.files.batch.AllCores;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.method.train.Trainer;
import bnmf.enhancer.method.train.TrainingSet;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.model.SourceModel.Kind;
import bnmf.enhancer.stft.Spectra;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The trained models of all systems. Each is kept in a folder, under a name that changes with what it was made from. */
final class Models {
    private static final long SEED = 1;

    private final Path cache;
    private final Extent extent;
    private final Map<String, SourceModel> made = new ConcurrentHashMap<>();

    Models(Kernels kernels, Material material, Extent extent, Path cache) {
        this.cache = cache;
        this.extent = extent;
        float[] speech = material.trainingSpeech;
        float[] allNoise = Waves.endToEnd(
                Material.KNOWN.stream().map(material.trainingNoise::get).toList());
        List<Runnable> jobs = new ArrayList<>(List.of(
                () -> bayesian(Kind.NOISE, "general", allNoise, 200),
                () -> bayesian(Kind.SPEECH, "speech", speech, 60),
                () -> pointEstimate("ml-speech", speech, 60),
                () -> states(kernels, speech)));
        material.trainingNoise.forEach((name, noise) -> {
            jobs.add(() -> bayesian(Kind.NOISE, name, noise, 100));
            jobs.add(() -> pointEstimate("ml-" + name, noise, 100));
            jobs.add(() -> pointEstimate("nhmm-" + name, noise, name.equals("babble") ? 30 : 100));
        });
        try (Progress progress = new Progress("Training", jobs.size())) {
            AllCores.forEach(jobs, job -> {
                job.run();
                progress.advance();
            });
        }
    }

    SourceModel get(String name) {
        return Objects.requireNonNull(made.get(name));
    }

    Nhmm.States speechStates() {
        return new Nhmm.States(get("nhmm-states"), get("nhmm-transitions"));
    }

    private void bayesian(Kind kind, String name, float[] audio, int vectors) {
        keep(name, audio, () -> {
            try {
                return new Trainer(vectors, extent.iterations(), SEED).train(kind, name, set(audio), bound -> {});
            } catch (IllegalArgumentException e) {
                throw new UserError(name + ": " + e.getMessage(), e);
            }
        });
    }

    private void pointEstimate(String name, float[] audio, int vectors) {
        keep(
                name,
                audio,
                () -> Dictionaries.toModel(
                        name, Dictionaries.train(set(audio).counts(1), vectors, extent.iterations() / 2, SEED)));
    }

    private void states(Kernels kernels, float[] speech) {
        Map<String, Nhmm.States> once = new HashMap<>();
        Supplier<Nhmm.States> states = () -> once.computeIfAbsent(
                "", unused -> NhmmTrainer.train(kernels, Spectra.magnitudesOf(speech), extent.speechStates(), SEED));
        keep("nhmm-states", speech, () -> states.get().dictionaries());
        keep("nhmm-transitions", speech, () -> states.get().transitions());
    }

    private TrainingSet set(float[] audio) {
        TrainingSet set = new TrainingSet(extent.frames(), SEED);
        set.add(audio);
        return set;
    }

    private void keep(String name, float[] audio, Supplier<SourceModel> training) {
        int key = Objects.hash(Arrays.hashCode(audio), extent.frames(), extent.iterations(), extent.speechStates());
        Path file = cache.resolve(name + "-" + Integer.toHexString(key) + ".bnmf");
        if (!Files.exists(file)) {
            PendingFile.write(file, ModelFile.toBytes(training.get()));
        }
        try {
            made.put(name, ModelFile.read(file));
        } catch (IOException e) {
            throw UserError.about(file, e);
        }
    }
}
