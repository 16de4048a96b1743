package bnmf.enhancer.method.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import bnmf.enhancer.Signals;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.SourceModel.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.special.Gamma;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class VariationalNmfTest {
    private static final int WIDTH = 30;
    private static final int VECTORS = 3;

    @Property(tries = 8, seed = "1")
    void theLowerBoundNeverFalls(@ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int vectors) {
        DMatrixRMaj data = counts(truth(seed), 60, seed);
        VariationalNmf nmf = new VariationalNmf(data, new KlNmf(data, vectors, new Random(seed)));
        List<Double> bounds = new ArrayList<>();
        for (int iteration = 0; iteration < 40; iteration++) {
            nmf.iterate();
            bounds.add(nmf.lowerBound());
            if (iteration > 10) {
                nmf.fitPriors();
                bounds.add(nmf.lowerBound());
            }
        }

        for (int n = 1; n < bounds.size(); n++) {
            assertThat(bounds.get(n)).isGreaterThan(bounds.get(n - 1) - 1e-6);
        }
        assertThat(bounds.get(bounds.size() - 1)).isGreaterThan(bounds.get(0)).isNegative();
    }

    @Property(tries = 4, seed = "2")
    void knownFactorsAreRecoveredFromPoissonCounts(@ForAll long seed) {
        double[][] truth = truth(seed);
        DMatrixRMaj data = counts(truth, 300, seed);
        KlNmf start = new KlNmf(data, VECTORS, new Random(seed));
        IntStream.range(0, 10).forEach(iteration -> start.iterate());
        VariationalNmf nmf = new VariationalNmf(data, start);
        IntStream.range(0, 200).forEach(iteration -> nmf.iterate());

        for (double[] vector : truth) {
            assertThat(Arrays.stream(nmf.basis.mean.get2DData())
                            .mapToDouble(found -> cosine(vector, found))
                            .max()
                            .orElseThrow())
                    .isGreaterThan(0.99);
        }
    }

    @Property(tries = 30, seed = "3")
    void newtonFindsTheShapeOfAGammaDistribution(@ForAll @DoubleRange(min = 0.02, max = 500) double shape) {
        double meanLog = Gamma.digamma(shape) + Math.log(7 / shape);

        assertThat(GammaPrior.fitting(7, meanLog).shape()).isCloseTo(shape, withinPercentage(0.01));
    }

    @Test
    void theSeedDecidesTheModel() {
        TrainingSet set = new TrainingSet(100, 1);
        set.add(Signals.voice(32_000, 16_000));
        LongFunction<byte[]> model =
                seed -> ModelFile.toBytes(new Trainer(4, 5, seed).train(Kind.SPEECH, "voice", set, bound -> {}));

        assertThat(model.apply(1)).isEqualTo(model.apply(1)).isNotEqualTo(model.apply(2));
    }

    private static double[][] truth(long seed) {
        Random random = new Random(seed);
        double[][] vectors = new double[VECTORS][WIDTH];
        for (int i = 0; i < VECTORS; i++) {
            int own = i;
            Arrays.setAll(
                    vectors[i],
                    k -> k % VECTORS == own || random.nextDouble() < 0.3 ? 0.2 + random.nextDouble() : 0.001);
        }
        return vectors;
    }

    private static DMatrixRMaj counts(double[][] basis, int frames, long seed) {
        Well19937c random = new Well19937c(seed);
        DMatrixRMaj data = new DMatrixRMaj(frames, WIDTH);
        for (int t = 0; t < frames; t++) {
            for (double[] vector : basis) {
                double activation = 30 * Math.pow(random.nextDouble(), 3) + 1e-3;
                for (int k = 0; k < WIDTH; k++) {
                    data.add(t, k, new PoissonDistribution(random, activation * vector[k], 1e-12, 1000).sample());
                }
            }
        }
        return data;
    }

    private static double cosine(double[] one, double[] other) {
        return new org.apache.commons.math3.linear.ArrayRealVector(one)
                .cosine(new org.apache.commons.math3.linear.ArrayRealVector(other));
    }
}
