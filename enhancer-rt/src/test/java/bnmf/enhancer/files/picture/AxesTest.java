package bnmf.enhancer.files.picture;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AxesTest {
    @Test
    void marksAreRoundAndStandWhereTheirValuesDo() {
        assertThat(Axes.times(1.25, 250))
                .containsExactly(new Axes.Tick(0, "0 s"), new Axes.Tick(100, "0.5 s"), new Axes.Tick(200, "1 s"));
        assertThat(Axes.times(4000, 200))
                .containsExactly(new Axes.Tick(0, "0:00"), new Axes.Tick(90, "30:00"), new Axes.Tick(180, "1:00:00"));
        // 1 kHz is 1000 mel, and 24 kHz is 4016.
        assertThat(Axes.frequencies(24_000, 4016)).contains(new Axes.Tick(1000, "1 kHz"));
        assertThat(Axes.times(0, 0)).isEmpty();
    }
}
