package bnmf.enhancer.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.Signals;
import bnmf.enhancer.device.Speaker;
import bnmf.enhancer.pipeline.Playout.Outcome;
import bnmf.enhancer.stft.FrameLayout;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A tone through speakers that are small, coarse, slow to start or stuck, on simulated time. */
class PlayoutTest {
    private static final int HOP = FrameLayout.MODEL.hop();
    private static final int HOPS = 500;
    private static final double RADIANS_A_SAMPLE = 0.05;

    @ParameterizedTest
    @CsvSource({"1024, 341, 0", "700, 320, 0", "1024, 640, 0", "1024, 341, 900", "1024, 1, 1500"})
    void anySpeakerThatPlaysGetsUnbrokenSound(int capacity, int step, int startsAfter) {
        SteppedSpeaker speaker = new SteppedSpeaker(capacity, step, startsAfter);

        List<Outcome> outcomes = play(speaker);

        float[] heard = speaker.heard.array();
        int count = speaker.heard.position();
        assertThat(outcomes).doesNotContain(Outcome.NO_ROOM, Outcome.DEVICE_GONE);
        assertThat(outcomes.subList(HOPS / 4, HOPS)).containsOnly(Outcome.PLAYED);
        assertThat(speaker.underruns).isZero();
        assertThat(IntStream.range(1, count).mapToDouble(n -> Math.abs(heard[n] - heard[n - 1])))
                .as("steps between samples")
                .allMatch(size -> size < 1.3 * RADIANS_A_SAMPLE);
        assertThat(startsAfter == 0 || outcomes.contains(Outcome.CAUGHT_UP))
                .as("a late start is made up for")
                .isTrue();
    }

    @Test
    void aSpeakerThatTakesNothingIsReportedWithinAFifthOfASecond() {
        assertThat(play(new SteppedSpeaker(1024, 1, Integer.MAX_VALUE)).indexOf(Outcome.NO_ROOM))
                .isBetween(2, 12);
    }

    private static List<Outcome> play(SteppedSpeaker speaker) {
        Playout playout = new Playout(speaker, FrameLayout.MODEL, 0.032);
        playout.restart();
        List<Outcome> outcomes = new ArrayList<>();
        for (; speaker.now < HOPS * HOP; speaker.now += HOP) {
            outcomes.add(playout.play(Signals.of(HOP, n -> Math.sin(RADIANS_A_SAMPLE * (speaker.now + n))), 0));
        }
        return outcomes;
    }

    /** It keeps what it is given, refuses more than it has room for, and reports what it has played in steps. */
    private static final class SteppedSpeaker implements Speaker {
        private final FloatBuffer heard = FloatBuffer.allocate(2 * HOPS * HOP);
        private final int capacity;
        private final int step;
        private final int startsAfter;
        private int now;
        private int underruns;

        SteppedSpeaker(int capacity, int step, int startsAfter) {
            this.capacity = capacity;
            this.step = step;
            this.startsAfter = startsAfter;
        }

        @Override
        public int sampleRate() {
            return FrameLayout.MODEL.sampleRate();
        }

        @Override
        public int capacity() {
            return capacity;
        }

        @Override
        public int queued() {
            return heard.position() - Math.max(0, now - startsAfter) / step * step;
        }

        @Override
        public int write(float[] samples, int count) {
            assertThat(queued() + count).isLessThanOrEqualTo(capacity);
            underruns += heard.position() < now - startsAfter ? 1 : 0;
            heard.put(samples, 0, count);
            return count;
        }

        @Override
        public void discard() {}

        @Override
        public void close() {}
    }
}
