package bnmf.enhancer.bench.naming;

import bnmf.enhancer.bench.report.Table;
import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.training.Classification;
import bnmf.enhancer.cli.Progress;
import bnmf.enhancer.files.batch.AllCores;
import bnmf.enhancer.naming.Texture;
import bnmf.enhancer.naming.TypeNetwork;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** How the network that names the built-in types is made, and how well that way does on recordings that it never heard. */
public final class TypeRecipe {
    private static final int EXAMPLES = 3000;
    private static final int UPDATES = 1500;
    private static final float RATE = 0.1f;

    /**
     * There are few recordings of each type, and a network that knew them by heart would be sure and wrong of the next. So
     * each trait is jittered by so many deviations, and this share of a label is spread over all types.
     */
    private static final float JITTER = 0.4f;

    private static final float DOUBT = 0.03f;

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
        return train(examples, UPDATES, seed);
    }

    /** Returns the confusion of types when each recording is named by a network that was trained without it. */
    public Table crossValidate() {
        List<TypeNetwork> networks =
                AllCores.map(IntStream.range(0, Dataset.FOLDS).boxed().toList(), this::trainWithout);
        Confusion confusion = new Confusion();
        mix(dataset.sources(), dataset::test).forEach(test -> confusion.add(networks.get(test.fold()), test));
        return confusion.table();
    }

    static TypeNetwork train(List<Example> examples, int updates, long seed) {
        Standardiser standardiser = new Standardiser(
                examples.stream().flatMap(example -> example.traits().stream()).toList());
        Dice dice = new Dice(seed);
        return standardiser.absorbInto(Classification.train(
                Standardiser.architecture(),
                () -> labelled(dice.pick(examples), standardiser, dice),
                updates,
                RATE,
                seed));
    }

    private static Classification.Labelled labelled(Example example, Standardiser standardiser, Dice dice) {
        float[] traits = dice.pick(example.traits());
        float[] input = new float[TypeNetwork.INPUTS];
        for (int n = 0; n < input.length; n++) {
            input[n] = n == Texture.TRAITS ? 1 : standardiser.standardise(traits, n) + JITTER * (float) dice.gaussian();
        }
        float[] wanted = new float[TypeNetwork.TYPES];
        Arrays.fill(wanted, DOUBT / wanted.length);
        wanted[example.type().ordinal()] += 1 - DOUBT;
        return new Classification.Labelled(input, wanted);
    }

    private TypeNetwork trainWithout(int fold) {
        return train(examples.stream().filter(example -> example.fold() != fold).toList(), UPDATES, seed);
    }

    private static List<Example> mix(int count, IntFunction<Example> maker) {
        try (Progress progress = new Progress("Mixing", count)) {
            return AllCores.map(IntStream.range(0, count).boxed().toList(), number -> {
                progress.advance();
                return maker.apply(number);
            });
        }
    }
}
