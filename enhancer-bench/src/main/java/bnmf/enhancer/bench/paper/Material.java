package bnmf.enhancer.bench.paper;

import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.cli.Terminal;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.files.batch.Denoiser;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.stft.Spectra;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The experiments' audio at 16 kHz. No speaker and no stretch of noise is in both training and test. */
public final class Material {
    /** The noises that have models. */
    static final List<String> KNOWN = List.of("factory", "babble", "city-traffic");

    static final List<String> ALL = List.of("factory", "babble", "city-traffic", "highway", "ocean", "construction");

    /** 30 dB under full scale, so that no mixture clips in a 16-bit file. */
    private static final double LEVEL = 0.03;

    final float[] trainingSpeech;
    final Map<String, float[]> trainingNoise;
    private final float[] testSpeech;
    private final Map<String, float[]> testNoise;
    private final int stretch;

    /** Speech, and the same in noise. */
    @SuppressWarnings("ArrayRecordComponent")
    record Mix(float[] clean, float[] noisy) {
        static Mix of(float[] clean, float[] noise, double snrDb) {
            float[] looped = Waves.normalise(Waves.replay(noise, 0, 1, clean.length));
            return new Mix(
                    clean,
                    Waves.add(clean.clone(), looped, 0, Math.sqrt(Levels.power(clean) / Math.pow(10, snrDb / 10))));
        }
    }

    /** Reads the data folder. Without training speech, every other file of its speech is set aside as that. */
    public Material(Path data, List<Path> speechForTraining, Extent extent) {
        List<Path> test = new ArrayList<>(AudioFolder.expand(List.of(data.resolve("speech"))));
        List<Path> training = speechForTraining.isEmpty()
                ? IntStream.range(0, test.size() / 2)
                        .mapToObj(n -> test.get(2 * n + 1))
                        .toList()
                : AudioFolder.expand(speechForTraining);
        test.removeIf(file -> training.stream().anyMatch(other -> Denoiser.isSameFile(file, other)));
        if (training.isEmpty() || test.isEmpty()) {
            throw new UserError(data.resolve("speech") + ": training and test each need speech files of their own");
        }
        trainingNoise = named(data.resolve("noise-train"), KNOWN);
        testNoise = named(data.resolve("noise-test"), ALL);
        stretch = Waves.samples(extent.seconds());
        trainingSpeech = joined(training, extent.frames() * Spectra.HOP);
        testSpeech = Waves.replay(joined(test, ALL.size() * stretch), 0, 1, ALL.size() * stretch);
    }

    /** Returns a third of the speech in one of the known noises. */
    Mix known(String noise, int snrDb) {
        return mix(noise, 2 * KNOWN.indexOf(noise), 2, snrDb);
    }

    /** Returns all the speech, in each noise in turn. */
    Mix joined(int snrDb) {
        List<float[]> parts = ALL.stream()
                .map(noise -> mix(noise, ALL.indexOf(noise), 1, snrDb).noisy())
                .toList();
        return new Mix(testSpeech, Waves.endToEnd(parts));
    }

    /** Returns training speech in training noise, for tuning. */
    Mix development(String noise) {
        return Mix.of(
                Waves.replay(trainingSpeech, 0, 1, stretch / 3), Objects.requireNonNull(trainingNoise.get(noise)), 2.5);
    }

    float[] testSpeech(int samples) {
        return Waves.replay(testSpeech, 0, 1, samples);
    }

    private Mix mix(String noise, int firstStretch, int stretches, int snrDb) {
        float[] clean = Arrays.copyOfRange(testSpeech, firstStretch * stretch, (firstStretch + stretches) * stretch);
        return Mix.of(clean, Objects.requireNonNull(testNoise.get(noise)), snrDb);
    }

    /** Takes an equal share from the start of each file, at one level. */
    private static float[] joined(List<Path> files, int samples) {
        int share = Math.max(Waves.RATE, samples / files.size());
        return Waves.endToEnd(files.stream()
                .limit(samples / share + 1L)
                .map(Material::read)
                .map(speech -> Arrays.copyOf(speech, Math.min(speech.length, share)))
                .toList());
    }

    private static Map<String, float[]> named(Path folder, List<String> names) {
        List<Path> files = AudioFolder.expand(List.of(folder));
        return names.stream()
                .collect(Collectors.toMap(
                        name -> name,
                        name -> read(files.stream()
                                .filter(file -> AudioFolder.stem(file).equals(name))
                                .findFirst()
                                .orElseThrow(() -> new UserError(folder + ": it has no recording named " + name)))));
    }

    private static float[] read(Path file) {
        float[] sound = Recording.read(file, Terminal::warn).atModelRate();
        if (!(Levels.power(sound) > 1e-9)) {
            throw new UserError(file + ": it is silent");
        }
        return Waves.scale(Waves.normalise(sound), LEVEL);
    }
}
