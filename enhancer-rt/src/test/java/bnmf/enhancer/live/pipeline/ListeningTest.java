package bnmf.enhancer.live.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Signals;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.live.meter.HopTimes;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.SlidingFrame;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What reaches the ears: a live engine and a playout, into a speaker at another rate, on simulated time. */
class ListeningTest {
    private static final int RATE = 16_000;
    private static final int SPEAKER_RATE = 22_050;
    private static final Settings PLAIN =
            Settings.builder().refine(false).classify(false).build();

    @Property(tries = 18, seed = "22")
    void noSamplePassesTheCeilingInAnyModeFadeOrGap(
            @ForAll long seed, @ForAll Latency latency, @ForAll @IntRange(min = -30, max = 0) int ceiling) {
        Random random = new Random(seed);
        Settings loud =
                PLAIN.toBuilder().latency(latency).gain(24).ceiling(ceiling).build();
        Ears ears = new Ears(loud.with(Options.BYPASS, true), 1 + random.nextInt(2));
        ears.hear(Signals.noise(2048, 0.3, seed), Signals.noise(2048, 0.3, -seed));

        for (int piece = 0; piece < 14; piece++) {
            Settings.Builder next =
                    loud.toBuilder().treble(random.nextInt(25) - 12).maxAttenuation(24 * random.nextInt(2));
            next.method(piece < 4 ? Method.AUTO : Method.ONLINE);
            Settings settings = (random.nextBoolean() ? next.level(-6) : next).build();
            ears.keeper.change(old -> settings.with(Options.BYPASS, random.nextBoolean())
                    .with(Options.MUTE, random.nextInt(6) == 0)
                    .with(Options.BALANCE, random.nextInt(9) - 4.0));
            ears.hear(Signals.harsh(1024, random), Signals.harsh(1024, random));
            ears.stall(random.nextInt(3) * 20);
        }

        assertThat(20 * Math.log10(Math.max(Signals.peak(ears.left()), Signals.peak(ears.right()))))
                .isBetween(ceiling - 0.1, (double) ceiling);
        assertThat(ears.meters.limitedHops).hasPositiveValue();
    }

    @ParameterizedTest
    @EnumSource(Latency.class)
    void aPannedTalkerStaysWhereTheyAreThroughLimitingResamplingAndGaps(Latency latency) {
        float[] left = Signals.sum(Signals.voice(8192, RATE), Signals.noise(8192, 1e-3, 1));
        Ears ears = new Ears(
                PLAIN.toBuilder().latency(latency).gain(24).treble(6).level(-10).build(), 2);

        for (int piece = 0; piece < 3; piece++) {
            ears.hear(left, Signals.of(left.length, n -> left[n] / Math.sqrt(10)));
            ears.stall(60);
        }

        float[] right = ears.right();
        assertThat(Signals.snr(ears.left(), Signals.of(right.length, n -> right[n] * Math.sqrt(10))))
                .isGreaterThan(60);
        assertThat(ears.meters.gaps).hasPositiveValue();
    }

    @Test
    void theBalanceLowersOneSideOfMonoAndMuteBoth() {
        float[] tone = Signals.tone(8192, 500, RATE, 0.1);
        Ears ears = new Ears(PLAIN.with(Options.BYPASS, true).with(Options.BALANCE, -6.0), 1);
        ears.hear(tone, tone);
        int unmuted = ears.left().length;
        ears.keeper.change(settings -> settings.with(Options.MUTE, true));
        ears.hear(tone, tone);

        assertThat(Signals.level(ears.left(), unmuted / 2, unmuted)).isCloseTo(-23, within(0.1));
        assertThat(Signals.level(ears.right(), unmuted / 2, unmuted)).isCloseTo(-29, within(0.1));
        assertThat(Arrays.copyOfRange(ears.left(), unmuted + SPEAKER_RATE / 10, ears.left().length))
                .containsOnly(0f);
    }

    @Test
    void aSideIsLoweredAtOnceAndComesBackOverASecond() {
        float[] tone = Signals.tone(8192, 500, RATE, 0.1);
        Ears ears = new Ears(PLAIN.with(Options.BYPASS, true).with(Options.BALANCE, 24.0), 1);
        ears.hear(tone, tone);
        int swapped = ears.left().length;
        ears.keeper.change(settings -> settings.with(Options.BALANCE, -24.0));
        for (int piece = 0; piece < 3; piece++) {
            ears.hear(tone, tone);
        }

        int tenth = SPEAKER_RATE / 10;
        assertThat(Signals.level(ears.right(), swapped + tenth, swapped + 2 * tenth))
                .isCloseTo(-47, within(0.1));
        assertThat(Signals.level(ears.left(), swapped + tenth, swapped + 2 * tenth))
                .isBetween(-46.0, -41.0);
        assertThat(Signals.level(ears.left(), swapped + 11 * tenth, swapped + 12 * tenth))
                .isCloseTo(-23, within(0.1));
    }

    private static final class Ears implements Speaker, Clock {
        final Meters meters = new Meters();
        final EngineKeeper keeper;

        private final FloatBuffer left = FloatBuffer.allocate(3 * SPEAKER_RATE);
        private final FloatBuffer right = FloatBuffer.allocate(3 * SPEAKER_RATE);
        private final LiveEngine live;
        private final Playout playout;
        private final SlidingFrame[] frames;
        private long now;

        Ears(Settings settings, int channels) {
            keeper = new EngineKeeper(Kernels.plain(), settings, Runnable::run, meters);
            live = keeper.engineFor(RATE, channels);
            playout = new Playout(this, live.layout(), channels, settings, 0.01, this, meters);
            frames = new SlidingFrame[channels];
            Arrays.setAll(frames, channel -> new SlidingFrame(live.layout()));
        }

        void hear(float[]... sides) {
            int hop = live.layout().hop();
            float[][] samples = Arrays.stream(frames).map(SlidingFrame::samples).toArray(float[][]::new);
            for (int from = 0; from < sides[0].length; from += hop) {
                for (int channel = 0; channel < frames.length; channel++) {
                    frames[channel].add(sides[channel], from, 1, hop);
                }
                now += 1_000_000_000L * hop / RATE;
                playout.adjust(live.settings());
                playout.play(live.process(samples, new HopTimes(), this), now, 0);
            }
        }

        void stall(int millis) {
            for (int waited = 0; waited < millis; waited++) {
                now += 1_000_000;
                playout.attend();
            }
        }

        float[] left() {
            return Arrays.copyOf(left.array(), left.position());
        }

        float[] right() {
            return Arrays.copyOf(right.array(), right.position());
        }

        @Override
        public int sampleRate() {
            return SPEAKER_RATE;
        }

        @Override
        public int channels() {
            return 2;
        }

        @Override
        public boolean write(float[] samples, int count) {
            return write(samples, samples, count);
        }

        @Override
        public boolean write(float[] leftSide, float[] rightSide, int count) {
            left.put(leftSide, 0, count);
            right.put(rightSide, 0, count);
            return true;
        }

        @Override
        public long dryNanos() {
            return 1_000_000_000L * left.position() / SPEAKER_RATE + 20_000_000;
        }

        @Override
        public long played() {
            return left.position();
        }

        @Override
        public long nanos() {
            return now;
        }

        @Override
        public void sleep(long nanos) {
            now += nanos;
        }

        @Override
        public void close() {}
    }
}
