package bnmf.enhancer.bench.training;

import bnmf.enhancer.bench.training.RefinerTrainer.Course;
import bnmf.enhancer.bench.training.data.Corpus;
import bnmf.enhancer.bench.training.data.EchoTask;
import bnmf.enhancer.bench.training.data.RefinerTask;
import bnmf.enhancer.bench.training.loss.Loss;
import bnmf.enhancer.cli.Runner;
import bnmf.enhancer.cli.Terminal;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.network.Architecture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code bench refiner}. */
@Command(
        name = "refiner",
        showDefaultValues = true,
        description = "Train the refiner. Run it again to go on from its checkpoint.")
public final class RefinerCommand implements Callable<Integer> {
    @Option(
            names = "--speech",
            required = true,
            paramLabel = "PATH",
            description = "Clean speech, a source to a folder; repeatable.")
    List<Path> speech;

    @Option(
            names = "--dry-speech",
            paramLabel = "PATH",
            description = "Speech with little room or noise in it, to draw twice as often; repeatable.")
    @Nullable
    List<Path> drySpeech;

    @Option(names = "--laughter", paramLabel = "PATH", description = "Laughs, which are kept like speech; repeatable.")
    @Nullable
    List<Path> laughter;

    @Option(
            names = "--noise",
            required = true,
            paramLabel = "PATH",
            description = "Noise, a type to a folder; repeatable.")
    List<Path> noise;

    @Option(
            names = "--hard-noise",
            paramLabel = "PATH",
            description = "Noise to draw far more often, such as barks; repeatable.")
    @Nullable
    List<Path> hardNoise;

    @Option(
            names = "--rooms",
            paramLabel = "PATH",
            description = "Impulse responses of rooms; repeatable. Without any, all rooms are made.")
    @Nullable
    List<Path> rooms;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "MODEL",
            description = "Where the network goes.")
    Path model;

    @Option(
            names = "--checkpoint",
            paramLabel = "FILE",
            description = "The state of the run (default: MODEL.checkpoint).")
    @Nullable
    Path checkpoint;

    @Option(
            names = "--cache",
            paramLabel = "DIR",
            description = "Where the decoded recordings are kept (default: MODEL.cache).")
    @Nullable
    Path cache;

    @Option(
            names = {"--updates", "--steps"},
            paramLabel = "N",
            description = "Updates of the weights, on 49 s of audio each.")
    int updates = 72_000;

    @Option(
            names = "--updates-done",
            paramLabel = "N",
            description = "How many of those --start has had, to go on with a run whose checkpoint is lost.")
    int firstUpdate;

    @Option(
            names = "--drills-from",
            paramLabel = "N",
            description = "After so many updates, some scenes dwell on rare sounds, such as song and barks.")
    int firstDrill = 12_000;

    @Option(names = "--draws", paramLabel = "N", description = "How often each scene is heard. Each time takes 0.8 GB.")
    int draws = 2;

    @Option(names = "--round", paramLabel = "N", description = "Updates between checkpoints.")
    int round = 1000;

    @Option(names = "--seed", paramLabel = "N", description = "Decides the start and every scene.")
    long seed = 1;

    @Option(
            names = "--shape",
            split = ",",
            paramLabel = "N",
            description =
                    "Channels, recurrent layers by band, the trunk's width, its recurrent layers, and the channels of a second stage, if any.")
    int[] shape = {48, 2, 128, 2, 32};

    @Option(
            names = "--without",
            split = ",",
            paramLabel = "FEATURE",
            description = "Features that the network is not told, named as in its file.")
    @Nullable
    List<String> without;

    @Option(
            names = "--start",
            paramLabel = "MODEL",
            description =
                    "A refiner to train further, which also sets the shape, unless --grow is given. Give another seed than it had.")
    @Nullable
    Path start;

    @Option(names = "--echo", description = "Train the echo suppressor instead, from scratch.")
    boolean echo;

    @Option(names = "--grow", description = "Give the start the features and the further layers of --shape.")
    boolean grow;

    @Option(names = "--learning-rate", paramLabel = "RATE", description = "The learning rate at the start.")
    float rate = 0.02f;

    @Option(
            names = "--recorded-share",
            paramLabel = "SHARE",
            description = "How much of the noise is recorded, and not made.")
    double recordedShare = 0.6;

    @Option(
            names = "--loss",
            paramLabel = "PART=WEIGHT",
            description = "Another weight for a part of the loss, named as in the output; repeatable.")
    @Nullable
    Map<Loss.Part, Float> lossWeights;

    @Override
    public Integer call() {
        RefinerTrainer.Plan plan = plan();
        // This also loads the Vector API, which the weights need.
        Kernels kernels = Runner.kernels();
        Weights weights = firstWeights();
        Path state = checkpoint != null ? checkpoint : Path.of(model + ".checkpoint");
        if (Files.exists(model) && !Files.exists(state)) {
            throw new UserError(
                    model
                            + ": it exists, and there is no checkpoint to go on from; move it away, and give it as --start with --updates-done");
        }
        Path clips = cache != null ? cache : Path.of(model + ".cache");
        List.of(model, state, clips.resolve("trial.clip")).forEach(PendingFile::checkWritable);
        Corpus.Sources sources =
                new Corpus.Sources(speech, given(drySpeech), given(laughter), noise, given(hardNoise), given(rooms));
        Terminal.say(
                weights.values.length + " weights, " + weights.architecture.multiplyAdds() + " multiply-adds in 16 ms");
        new RefinerTrainer(kernels, weights, plan)
                .run(Corpus.read(sources, clips, recordedShare), model, state, System.out::println);
        return 0;
    }

    private static <T> List<T> given(@Nullable List<T> values) {
        return values == null ? List.of() : values;
    }

    private RefinerTrainer.Plan plan() {
        if (echo && start != null) {
            throw new UserError("--echo: it takes no --start");
        }
        if (updates < 1 || round < 1 || draws < 1) {
            throw new UserError("--updates, --round and --draws must be at least 1");
        }
        if (firstUpdate < 0 || firstUpdate >= updates || (firstUpdate > 0 && start == null)) {
            throw new UserError("--updates-done: it needs --start, and is from 0 to under --updates");
        }
        if (!(rate > 0 && rate < 1 && recordedShare >= 0 && recordedShare <= 1)) {
            throw new UserError("--learning-rate and --recorded-share must be between 0 and 1");
        }
        Map<Loss.Part, Float> weights = lossWeights == null ? Map.of() : lossWeights;
        if (!weights.values().stream().allMatch(weight -> weight >= 0 && Float.isFinite(weight))) {
            throw new UserError("--loss: a weight is a number from 0 up");
        }
        List<Course> courses = echo
                ? List.of(new Course(new EchoTask(), updates))
                : List.of(
                        new Course(new RefinerTask(false), Math.min(updates, firstDrill)),
                        new Course(new RefinerTask(true), updates));
        return new RefinerTrainer.Plan(courses, seed, firstUpdate, round, draws, rate, weights);
    }

    private Weights firstWeights() {
        if (start != null && !grow) {
            return new Weights(RefinerFiles.read(start));
        }
        if (shape.length != 4 && shape.length != 5) {
            throw new UserError("--shape: takes four or five numbers, such as 32,1,128,1,16");
        }
        try {
            FeatureSet features = (echo ? FeatureSet.ECHO : FeatureSet.REFINER).without(given(without));
            Architecture architecture = new Blueprint(
                            shape[0], shape[1], shape[2], shape[3], shape.length > 4 ? shape[4] : 0, features)
                    .build();
            return start == null
                    ? new Weights(architecture, seed)
                    : Weights.grown(RefinerFiles.read(start), architecture);
        } catch (IllegalArgumentException e) {
            throw new UserError((without == null ? "--shape: " : "--shape or --without: ") + e.getMessage());
        }
    }
}
