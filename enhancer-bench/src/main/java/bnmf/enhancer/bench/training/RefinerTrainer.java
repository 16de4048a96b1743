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
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * One run of training, in rounds. Each round has a dataset of its own, so a run that was resumed equals one that was not.
 * After each, the network is tried on held-out speakers and noises, and it is written with a checkpoint.
 */
final class RefinerTrainer {
    /** A step takes this many batches, whatever the number of cores, so that the result does not depend on it. */
    private static final int BATCHES = 2;

    private static final int EXAMPLES_IN_A_STEP = BATCHES * Batch.SIZE;

    /** A round mixes this many examples for each of its steps, so that each is drawn about four times. */
    private static final double NEW_EXAMPLES = 1.5;

    /** The learning rate rises over so many steps, and stays level for a while. */
    private static final int RISING_STEPS = 60;

    /** Over this share of the steps it then falls in a straight line to nothing. */
    private static final double FALLING_SHARE = 0.8;

    /** Validation takes this share of a round's steps. */
    private static final double VALIDATION_SHARE = 0.04;

    private final Kernels kernels;
    private final Plan plan;
    private final Weights weights;
    private final Soap optimiser;
    private final List<Batch> batches;

    /** How to train: a step is 49 s of audio. */
    record Plan(Task task, long seed, int steps, int roundSteps, float rate, Map<Loss.Part, Float> lossWeights) {}

    RefinerTrainer(Kernels kernels, Weights weights, Plan plan) {
        this.kernels = kernels;
        this.plan = plan;
        this.weights = weights;
        optimiser = new Soap(weights);
        batches = Stream.generate(() -> new Batch(weights, new Loss(kernels, Example.CHUNK, plan.lossWeights())))
                .limit(BATCHES)
                .toList();
    }

    /** Trains to the end of the plan, from the checkpoint if there is one, and reports each round as a line of CSV. */
    void run(Corpus.Split corpus, Path model, Path checkpoint, Consumer<String> report) {
        List<float[]> arrays = Stream.concat(Stream.of(weights.values), optimiser.state().stream())
                .toList();
        Checkpoint at = Files.exists(checkpoint) ? Checkpoint.read(checkpoint, arrays) : new Checkpoint(plan.seed(), 0);
        if (at.seed() != plan.seed()) {
            throw new UserError(
                    checkpoint + ": it is from a run with seed " + at.seed() + "; give that, or move it away");
        }
        weights.blocks.forEach(weights::changed);
        int validationSteps = (int) Math.ceil(VALIDATION_SHARE * plan.roundSteps());
        Dataset heldOut = new Dataset(examplesOf(corpus.heldOut()), -1, EXAMPLES_IN_A_STEP * (2 + validationSteps / 4));
        report.accept(Arrays.stream(Loss.Part.values())
                .map(part -> "," + part.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining("", "step,training_loss,held_out_loss", "")));
        while (at.step() < plan.steps()) {
            int end = Math.min(plan.steps(), at.step() + plan.roundSteps());
            double training = train(corpus.training(), at.step(), end);
            double[] parts = validate(heldOut, validationSteps);
            double loss = Arrays.stream(parts).sum();
            PendingFile.write(model, plan.task().fileOf(weights.rounded()));
            at = new Checkpoint(plan.seed(), end);
            at.write(checkpoint, arrays);
            report.accept(DoubleStream.concat(DoubleStream.of(training, loss), Arrays.stream(parts))
                    .mapToObj(value -> Text.format(",%.4f", value))
                    .collect(Collectors.joining("", "" + end, "")));
        }
    }

    private LongFunction<Example> examplesOf(Corpus corpus) {
        return seed -> plan.task().example(kernels, weights.architecture, corpus, seed);
    }

    /** Returns the mean loss. */
    private double train(Corpus corpus, int from, int to) {
        double mean = 0;
        try (Progress progress = new Progress("To step " + to + " of " + plan.steps(), to - from)) {
            // Java 25's serial collector would fill the whole heap with past rounds' datasets before it freed one.
            System.gc();
            int examples = (int) Math.max(EXAMPLES_IN_A_STEP, NEW_EXAMPLES * (to - from));
            Dataset dataset = new Dataset(examplesOf(corpus), (plan.seed() << Integer.SIZE) + from, examples);
            batches.forEach(batch -> batch.fill(dataset));
            for (int step = from; step < to; step++) {
                List<float[]> gradients =
                        batches.parallelStream().map(Batch::learn).toList();
                float[] gradient = gradients.stream()
                        .reduce((sum, next) -> Waves.add(sum, next, 0, 1))
                        .orElseThrow();
                double rising = (step + 1.0) / RISING_STEPS;
                double falling = (plan.steps() - step) / (FALLING_SHARE * plan.steps());
                float rate = (float) (plan.rate() * Math.min(1, Math.min(rising, falling)));
                optimiser.step(Waves.scale(gradient, 1.0 / EXAMPLES_IN_A_STEP), rate, step);
                mean += Arrays.stream(advance(dataset)).sum() / (to - from);
                progress.step();
            }
        }
        return mean;
    }

    /** Returns the mean of each part of the loss. */
    private double[] validate(Dataset heldOut, int steps) {
        heldOut.rewind();
        batches.forEach(batch -> batch.fill(heldOut));
        double[] means = new double[Loss.Part.values().length];
        for (int step = 0; step < steps; step++) {
            batches.parallelStream().forEach(Batch::measure);
            double[] parts = advance(heldOut);
            Arrays.setAll(means, part -> means[part] + parts[part] / steps);
        }
        return means;
    }

    /** Moves the batches on, and returns the parts of the loss that they have just measured. */
    private double[] advance(Dataset dataset) {
        double[] parts = new double[Loss.Part.values().length];
        for (Batch batch : batches) {
            Arrays.setAll(parts, part -> parts[part] + batch.parts[part] / EXAMPLES_IN_A_STEP);
            batch.advance(dataset);
        }
        return parts;
    }
}
