package bnmf.enhancer.bench.training;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Signals;
import bnmf.enhancer.bench.training.Gemm.Place;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class GemmTest {
    @Property(tries = 60, seed = "1")
    void bothProductsAreTheFusedSumsInOrderAtAnySize(
            @ForAll @IntRange(min = 1, max = 13) int rows,
            @ForAll @IntRange(min = 1, max = 200) int depth,
            @ForAll @IntRange(min = 1, max = 130) int columns) {
        float[] left = Signals.noise(rows * depth, 1, 1);
        float[] right = Signals.noise(depth * columns, 1, 2);
        float[] expected = Signals.noise(rows * columns, 1, 3);
        float[] plain = expected.clone();
        float[] fromTransposed = expected.clone();
        for (int at = 0; at < expected.length; at++) {
            for (int k = 0; k < depth; k++) {
                expected[at] =
                        Math.fma(left[at / columns * depth + k], right[k * columns + at % columns], expected[at]);
            }
        }
        float[] transposed = Gemm.transposed(left, rows);

        Gemm.addProduct(new Place(left), new Place(right), new Place(plain), rows, depth, columns);
        Gemm.addTransposedProduct(
                new Place(transposed), new Place(right), new Place(fromTransposed), rows, depth, columns);

        assertThat(plain).isEqualTo(expected).isEqualTo(fromTransposed);
    }
}
