package bnmf.enhancer.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GainFallTest {
    /** The floor holds each of three levels for 5 s. The second case is a quiet room in which somebody talks and stops. */
    @ParameterizedTest
    @CsvSource({"0, -12, -12, 12", "0, 15, 0, 0", "0, -3, 0, 0", "0, -10, -20, 20"})
    void onlyAFallUnderTheLowestFloorCounts(double first, double second, double third, double fallDb) {
        GainFall fall = new GainFall(Kernels.plain());
        float[] floor = Spectra.create();
        double nepers = 0;
        for (double level : new double[] {first, second, third}) {
            Arrays.fill(floor, (float) Math.pow(10, level / 20));
            for (int step = 0; step < 312; step++) {
                nepers += fall.follow(floor);
            }
        }

        assertThat(nepers * 20 / Math.log(10)).isCloseTo(fallDb, within(0.5));
    }
}
