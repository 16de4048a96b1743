package bnmf.enhancer.bench.naming;

import bnmf.enhancer.bench.report.Table;
import bnmf.enhancer.cli.Progress;
import bnmf.enhancer.files.batch.AllCores;
import bnmf.enhancer.naming.TypeNetwork;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** How the network that names the built-in types is made, and how well that way does on recordings that it never heard. */
public final class TypeRecipe {
    private static final int EXAMPLES = 3000;
    private static final int STEPS = 2500;

    private final Dataset dataset;
    private final long seed;
    private final List<Example> examples;

    /** Mixes the examples. */
    public TypeRecipe(Dataset dataset, long seed) {
        this.dataset = dataset;
        this.seed = seed;
        examples = mix(EXAMPLES, dataset::training);
    }

    /** Trains on all of them. */
    public TypeNetwork train() {
        return TypeTrainer.train(examples, STEPS, seed);
    }

    /** Returns the confusion of types when each recording is named by a network that was trained without it. */
    public Table crossValidate() {
        List<TypeNetwork> networks =
                AllCores.map(IntStream.range(0, Dataset.FOLDS).boxed().toList(), this::trainWithout);
        Confusion confusion = new Confusion();
        mix(dataset.sources(), dataset::test).forEach(test -> confusion.add(networks.get(test.fold()), test));
        return confusion.table();
    }

    private TypeNetwork trainWithout(int fold) {
        return TypeTrainer.train(
                examples.stream().filter(example -> example.fold() != fold).toList(), STEPS, seed);
    }

    private static List<Example> mix(int count, IntFunction<Example> maker) {
        try (Progress progress = new Progress("Mixing", count)) {
            return AllCores.map(IntStream.range(0, count).boxed().toList(), number -> {
                progress.step();
                return maker.apply(number);
            });
        }
    }
}
