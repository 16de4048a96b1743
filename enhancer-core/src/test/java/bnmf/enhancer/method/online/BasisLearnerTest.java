package bnmf.enhancer.method.online;

import static bnmf.enhancer.stft.Spectra.BINS;
import static bnmf.enhancer.stft.Spectra.PADDED_BINS;
import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Signals;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.method.Basis;
import bnmf.enhancer.settings.Settings;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BasisLearnerTest {
    private static final Kernels KERNELS = Kernels.plain();
    private static final Settings SETTINGS = Settings.defaults();
    private static final int VECTORS = 16;
    private static final float[] ONES = Signals.of(PADDED_BINS, k -> k < BINS ? 1 : 0);

    private final Basis previous = new Basis(KERNELS, VECTORS, BINS);
    private final Basis next = new Basis(KERNELS, VECTORS, BINS);
    private final QuietFrames buffer = new QuietFrames(50, 1, 1);
    private final BasisLearner learner =
            new BasisLearner(KERNELS, SETTINGS, Basis.of(KERNELS, SETTINGS.speechModel(), BINS), next, buffer);

    BasisLearnerTest() {
        for (int i = 0; i < VECTORS; i++) {
            previous.set(i, ONES, Signals.of(PADDED_BINS, k -> 100));
        }
    }

    @Test
    void anUpdateThatNeverRanLeavesNoTrace() {
        hear(5, 1);
        learner.load(previous, ONES, 3);

        assertThat(learn()).isEqualTo(learnedAfresh());
    }

    @Test
    void aFaultDoesNotOutliveAReset() {
        hear(20, Double.NaN);
        learn();
        buffer.reset();
        hear(5, 1);

        assertThat(learn()).isEqualTo(learnedAfresh()).doesNotContain(Float.NaN);
    }

    private static float[] learnedAfresh() {
        BasisLearnerTest fresh = new BasisLearnerTest();
        fresh.hear(5, 1);
        return fresh.learn();
    }

    private void hear(int frames, double level) {
        Random random = new Random(1);
        for (int t = 0; t < frames; t++) {
            buffer.add(Signals.of(PADDED_BINS, k -> k < BINS ? level * random.nextDouble() : 0));
            buffer.keepQuietest();
        }
    }

    private float[] learn() {
        learner.load(previous, ONES, 3);
        learner.learn(next);
        return next.mean(0);
    }
}
