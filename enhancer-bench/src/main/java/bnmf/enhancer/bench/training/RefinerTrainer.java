package bnmf.enhancer.bench.training;

import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.bench.training.data.Corpus;
import bnmf.enhancer.bench.training.data.Example;
import bnmf.enhancer.bench.training.data.Task;
import bnmf.enhancer.bench.training.loss.Loss;
import bnmf.enhancer.cli.Progress;
import bnmf.enhancer.fault.Text;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.kernel.Kernels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * One run of training, in rounds. Each round starts new examples, so a run that was resumed equals one that was not. After
 * each, the mean of the latest weights is tried on held-out speakers and noises, and it is written with a checkpoint.
 */
final class RefinerTrainer {
    /** An update takes this many batches, whatever the number of cores, so that the result does not depend on it. */
    private static final int BATCHES = 4;

    private static final int EXAMPLES_IN_AN_UPDATE = BATCHES * Batch.SIZE;

    /** A shard of the dataset takes about 0.8 GB. */
    private static final int LARGEST_SHARD = 96;

    /** The held-out set has a scene for each update of a round, up to these. They last about 40 minutes. */
    private static final int MOST_HELD_OUT = 320;

    /** The learning rate rises over so many updates, and stays level for a while. */
    private static final int RISING_UPDATES = 60;

    /** Over this share of the updates it then falls in a straight line to nothing. */
    private static final double FALLING_SHARE = 0.8;

    private final Kernels kernels;
    private final Plan plan;
    private final Weights weights;
    private final Soap optimiser;
    private final MeanWeights mean;
    private final List<Batch> batches;
    private final List<Batch.Learner> learners;

    /**
     * How to train. An update hears 49 s of audio.
     *
     * @param courses one after the other; the first also makes the held-out set, so that its loss is comparable throughout
     * @param firstUpdate how many of the updates the weights have had before, in a run whose checkpoint is lost
     * @param draws how often each scene is heard
     */
    record Plan(
            List<Course> courses,
            long seed,
            int firstUpdate,
            int roundUpdates,
            int draws,
            float rate,
            Map<Loss.Part, Float> lossWeights) {
        int updates() {
            return courses.get(courses.size() - 1).end();
        }
    }

    /** A task, and the number of updates after which it ends, counted from the start of the run. */
    record Course(Task task, int end) {}

    RefinerTrainer(Kernels kernels, Weights weights, Plan plan) {
        this.kernels = kernels;
        this.plan = plan;
        this.weights = weights;
        optimiser = new Soap(weights);
        mean = new MeanWeights(weights);
        learners = Stream.generate(() -> new Batch.Learner(lossOf(weights)))
                .limit(Math.min(EXAMPLES_IN_AN_UPDATE, Runtime.getRuntime().availableProcessors()))
                .toList();
        batches = Stream.generate(() -> new Batch(learners.get(0).loss().tape))
                .limit(BATCHES)
                .toList();
    }

    /** Trains to the end of the plan, from the checkpoint if there is one, and reports each round as a line of CSV. */
    void run(Corpus.Split corpus, Path model, Path checkpoint, Consumer<String> report) {
        List<float[]> arrays = Stream.concat(Stream.of(weights.values, mean.values), optimiser.state().stream())
                .toList();
        // No run makes as many passes as updates, so one that is taken up meets no scene again.
        Checkpoint at = Files.exists(checkpoint)
                ? Checkpoint.read(checkpoint, arrays)
                : new Checkpoint(plan.seed(), plan.firstUpdate(), plan.firstUpdate());
        if (at.seed() != plan.seed()) {
            throw new UserError(
                    checkpoint + ": it is from a run with seed " + at.seed() + "; give that, or move it away");
        }
        weights.blocks.forEach(weights::changed);
        List<Example> heldOut = LongStream.range(0, Math.min(MOST_HELD_OUT, Math.max(Batch.SIZE, plan.roundUpdates())))
                .parallel()
                .mapToObj(examplesOf(plan.courses().get(0).task(), corpus.heldOut()))
                .toList();
        report.accept(Arrays.stream(Loss.Part.values())
                .map(part -> "," + part.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining("", "update,training_loss,held_out_loss", "")));
        int shard = Math.min(LARGEST_SHARD, Math.max(EXAMPLES_IN_AN_UPDATE / 2, plan.roundUpdates()));
        for (Course course : plan.courses()) {
            try (Dataset dataset =
                    new Dataset(examplesOf(course.task(), corpus.training()), plan.seed(), shard, plan.draws())) {
                while (at.update() < course.end()) {
                    int end = Math.min(course.end(), at.update() + plan.roundUpdates());
                    dataset.seek(at.pass());
                    double training = train(dataset, at.update(), end);
                    PendingFile.write(model, course.task().fileOf(mean.rounded()));
                    at = new Checkpoint(plan.seed(), end, dataset.nextPass());
                    at.write(checkpoint, arrays);
                    report.accept(line(end, training, validate(heldOut)));
                }
            }
        }
    }

    private static String line(int update, double trainingLoss, double[] heldOutParts) {
        return DoubleStream.concat(
                        DoubleStream.of(
                                trainingLoss, Arrays.stream(heldOutParts).sum()),
                        Arrays.stream(heldOutParts))
                .mapToObj(value -> Text.format(",%.4f", value))
                .collect(Collectors.joining("", "" + update, ""));
    }

    private ChunkLoss lossOf(Weights network) {
        return new ChunkLoss(network, new Loss(kernels, Example.CHUNK, plan.lossWeights()));
    }

    private LongFunction<Example> examplesOf(Task task, Corpus corpus) {
        return seed -> task.example(kernels, weights.architecture, corpus, seed);
    }

    /** Returns the mean loss. */
    private double train(Dataset dataset, int from, int to) {
        double sum = 0;
        try (Progress progress = new Progress("To update " + to + " of " + plan.updates(), to - from)) {
            batches.forEach(batch -> batch.fill(dataset));
            for (int update = from; update < to; update++) {
                learnFromAll();
                List<float[]> gradients =
                        batches.parallelStream().map(Batch::gradient).toList();
                float[] gradient = gradients.stream()
                        .reduce((total, next) -> Waves.add(total, next, 0, 1))
                        .orElseThrow();
                optimiser.update(
                        Waves.scale(gradient, 1.0 / EXAMPLES_IN_AN_UPDATE),
                        rateAt(update),
                        update - plan.firstUpdate());
                mean.follow(update + 1 - plan.firstUpdate());
                for (Batch batch : batches) {
                    sum += batch.loss();
                    batch.advance(dataset);
                }
                progress.advance();
            }
        }
        return sum / EXAMPLES_IN_AN_UPDATE / (to - from);
    }

    /** Chunks differ in their cost, so each core takes the next when it is free. */
    private void learnFromAll() {
        AtomicInteger next = new AtomicInteger();
        learners.parallelStream().forEach(learner -> {
            for (int n = next.getAndIncrement(); n < EXAMPLES_IN_AN_UPDATE; n = next.getAndIncrement()) {
                batches.get(n / Batch.SIZE).learn(n % Batch.SIZE, learner);
            }
        });
    }

    private float rateAt(int update) {
        double rising = (update - plan.firstUpdate() + 1.0) / RISING_UPDATES;
        double falling = (plan.updates() - update) / (FALLING_SHARE * plan.updates());
        return (float) (plan.rate() * Math.min(1, rising) * Math.min(1, falling));
    }

    /** Returns the mean of each part of the loss over all chunks. */
    private double[] validate(List<Example> heldOut) {
        Weights written = new Weights(mean.rounded());
        List<double[]> sums = IntStream.range(0, BATCHES)
                .parallel()
                .mapToObj(share -> measure(
                        lossOf(written),
                        heldOut.subList(share * heldOut.size() / BATCHES, (share + 1) * heldOut.size() / BATCHES)))
                .toList();
        int chunks = heldOut.stream().mapToInt(Example::chunks).sum();
        double[] means = ChunkLoss.noParts();
        Arrays.setAll(means, part -> sums.stream().mapToDouble(sum -> sum[part]).sum() / chunks);
        return means;
    }

    private static double[] measure(ChunkLoss loss, List<Example> examples) {
        double[] parts = ChunkLoss.noParts();
        for (Example example : examples) {
            float[][] memory = loss.tape.newMemory();
            for (int chunk = 0; chunk < example.chunks(); chunk++) {
                loss.measure(example, chunk, memory, parts);
            }
        }
        return parts;
    }
}
