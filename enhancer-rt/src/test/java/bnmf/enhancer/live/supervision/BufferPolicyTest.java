package bnmf.enhancer.live.supervision;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BufferPolicyTest {
    @Test
    void theBufferGrowsAfterRepeatedDropoutsAndShrinksInACalmPause() {
        BufferPolicy policy = new BufferPolicy(32);

        assertThat(IntStream.of(0, 40, 80, 81, 82).mapToObj(second -> policy.update(second, true, false)))
                .containsExactly(false, false, false, false, true);
        assertThat(policy.millis()).isEqualTo(48);
        assertThat(policy.update(100, false, true)).as("too soon").isFalse();
        assertThat(policy.update(300, false, false)).as("while somebody speaks").isFalse();
        assertThat(policy.update(301, false, true)).isTrue();
        assertThat(policy.millis()).isEqualTo(32);
    }
}
