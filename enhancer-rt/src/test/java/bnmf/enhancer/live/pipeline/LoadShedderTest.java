package bnmf.enhancer.live.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.chain.Effort;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LoadShedderTest {
    @Test
    void workIsShedAStepAtATimeAndTakenBack() {
        LoadShedder shedder = new LoadShedder(0.016);

        assertThat(Stream.generate(() -> shedder.update(0.015)).limit(200).distinct())
                .containsExactly(Effort.values());
        assertThat(Stream.generate(() -> shedder.update(0.001)).limit(800).distinct())
                .containsExactly(Effort.NO_REFINER, Effort.ONE_STATE, Effort.ONE_ITERATION, Effort.FULL);
        assertThat(shedder.update(2)).as("after one stall").isEqualTo(Effort.FULL);
    }
}
