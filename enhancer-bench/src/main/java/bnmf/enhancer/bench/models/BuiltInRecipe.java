package bnmf.enhancer.bench.models;

import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Drones;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.cli.Terminal;
import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.method.train.Trainer;
import bnmf.enhancer.method.train.TrainingSet;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.model.SourceModel.Kind;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** How the speech model and the noise states in the jar are made from the training data. */
public final class BuiltInRecipe {
    /** The models' names. */
    public static final List<String> NAMES = List.of("speech", "babble", "traffic", "machines", "water", "wind");

    /** One vector's worth at the widest, which keeps the states cheap. */
    private static final int NOISE_VECTORS = 16;

    private static final int NOISE_FRAMES = 8000;
    private static final int CLIP = Waves.samples(6);

    private final Path data;
    private final long seed;
    private final List<float[]> speech;

    /** Reads the clean LibriSpeech recordings under {@code data}, which has the folders speech and noise. */
    public BuiltInRecipe(Path data, long seed) {
        this.data = data;
        this.seed = seed;
        speech = CleanSpeech.read(data);
    }

    /** Trains the model with one of the {@link #NAMES}. */
    public SourceModel train(String name, Trainer.Progress progress) {
        boolean isSpeech = name.equals("speech");
        TrainingSet set = new TrainingSet(isSpeech ? TrainingSet.USUAL_CAPACITY : NOISE_FRAMES, seed);
        (isSpeech ? speech.stream() : noise(name, new Dice(seed + NAMES.indexOf(name)))).forEach(set::add);
        int vectors = isSpeech ? Trainer.usualVectors(Kind.SPEECH) : NOISE_VECTORS;
        return new Trainer(vectors, Trainer.USUAL_ITERATIONS, seed)
                .train(isSpeech ? Kind.SPEECH : Kind.NOISE, name, set, progress);
    }

    /** There are few recordings of crowds and traffic, and none of fans, so made noise fills in. */
    private Stream<float[]> noise(String name, Dice dice) {
        return switch (name) {
            case "babble" ->
                Stream.concat(
                        varied(dice, 12, "babble"),
                        made(20, () -> new Drones(dice, Waves.RATE).babble(CLIP, speech, 8 + dice.below(20))));
            case "traffic" -> Stream.concat(varied(dice, 24, "traffic"), varied(dice, 4, "train"));
            case "machines" ->
                Stream.concat(
                        varied(dice, 30, "helicopter", "chainsaw", "boat"),
                        made(20, () -> new Drones(dice, Waves.RATE).motor(CLIP)));
            case "water" -> varied(dice, 60, "rain", "stream", "ocean");
            case "wind" -> varied(dice, 40, "wind");

            default -> throw new IllegalArgumentException(name);
        };
    }

    /** Returns clips of the recordings of some types, each a little changed in speed and colour. */
    private Stream<float[]> varied(Dice dice, int clips, String... types) {
        List<List<Path>> files = Arrays.stream(types)
                .map(type -> AudioFolder.expand(List.of(data.resolve("noise").resolve(type))))
                .toList();
        Map<Path, float[]> read = new HashMap<>();
        return made(clips, () -> {
            float[] source = read.computeIfAbsent(dice.pick(dice.pick(files)), BuiltInRecipe::read);
            return new Effects(dice, Waves.RATE)
                    .equalise(Waves.replay(source, dice.below(source.length), dice.between(0.9, 1.1), CLIP), 3);
        });
    }

    private static Stream<float[]> made(int clips, Supplier<float[]> maker) {
        return Stream.generate(maker).limit(clips);
    }

    private static float[] read(Path file) {
        return Recording.read(file, Terminal::warn).atModelRate();
    }
}
