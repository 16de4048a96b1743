package bnmf.enhancer.live.latency;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Signals;
import org.junit.jupiter.api.Test;

class ProbeTest {
    private static final float[] SENT = Signals.noise(48_000, Probe.LEVEL, 1);
    private static final float[] ROOM = Signals.noise(48_000, Probe.LEVEL, 2);

    @Test
    void findsADelayThroughNoiseAndInversion() {
        assertThat(new Probe.Take(
                                SENT,
                                Signals.of(ROOM.length, n -> ROOM[n] - (n < 1000 ? 0 : SENT[n - 1000] / 2)),
                                16_000)
                        .delays())
                .containsExactly(62.5, 62.5, 62.5);
    }

    @Test
    void findsNoneWhereNothingCameBack() {
        assertThat(new Probe.Take(SENT, ROOM, 16_000).delays()).isEmpty();
    }
}
