package bnmf.enhancer.method.online;

import static bnmf.enhancer.stft.Spectra.PADDED_BINS;
import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Signals;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QuietFramesTest {
    @Test
    void theQuietestOfEachLocalBufferReplaceTheOldest() {
        QuietFrames buffer = new QuietFrames(3, 4, 2);
        List<Boolean> updates = IntStream.of(5, 2, 9, 1, 8, 7, 3, 6)
                .mapToObj(level -> {
                    boolean filled = buffer.add(Signals.of(PADDED_BINS, k -> level));
                    if (filled) {
                        buffer.keepQuietest();
                    }
                    return filled;
                })
                .toList();

        assertThat(updates).containsExactly(false, false, false, true, false, false, false, true);
        assertThat(IntStream.range(0, buffer.size()).mapToObj(t -> buffer.frame(t)[0]))
                .containsExactlyInAnyOrder(2f, 3f, 6f);
    }
}
