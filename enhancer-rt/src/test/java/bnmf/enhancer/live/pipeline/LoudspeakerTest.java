package bnmf.enhancer.live.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Signals;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.live.card.ModelCard;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Microphone;
import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.live.meter.EchoMeters.Echo;
import bnmf.enhancer.live.meter.HopObserver;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.rate.Resampler;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.SlidingFrame;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code live} on a model card whose microphone hears its loudspeaker, 12 dB louder than a wire could bear. */
class LoudspeakerTest {
    private static final int RATE = ModelCard.RATE;
    private static final int SECONDS = 7;
    private static final float[] TALKER = Resampler.convert(new DemoSample().clean(), 16_000, RATE);
    private static final double TALKER_GAIN = 0.3;
    private static final double ROOM_GAIN = 4;
    private static final double FLIGHT_SECONDS = 0.009;

    @ParameterizedTest
    @CsvSource({"NORMAL, 0", "LOW, 150"})
    void theTalkerIsHeardAndNothingHowlsAlsoAfterAStall(Latency latency, double ppm) {
        Hall hall =
                new Hall(Settings.builder().latency(latency).cancelEcho(true).build(), ppm);
        hall.runUntil(4);
        hall.now += 200_000_000;
        hall.runUntil(SECONDS);

        Echo echo = hall.meters.read().echo().orElseThrow();
        assertThat(hall.meters.read().dropouts()).isPositive();
        assertThat(echo.delayMillis().orElseThrow()).isCloseTo(1000 * FLIGHT_SECONDS, within(2.5));
        assertThat(echo.reductionDb()).isGreaterThan(6);
        assertThat(hall.meters.read().howlGuardDb()).isZero();
        assertThat(loudest(hall.played) - loudest(TALKER) - 20 * Math.log10(TALKER_GAIN))
                .isBetween(-6.0, 6.0);
    }

    @ParameterizedTest
    @CsvSource({"NORMAL, 150", "LOW, 0", "LOWEST, -150"})
    void withoutCancellationTheOutputIsTurnedDownWithinASecondAndTheTalkerStillHeard(Latency latency, double ppm) {
        Hall hall = new Hall(Settings.builder().latency(latency).build(), ppm);
        hall.runUntil(SECONDS);

        double talker = loudest(TALKER) + 20 * Math.log10(TALKER_GAIN);
        assertThat(quarters(hall.played).filter(level -> level > talker + 3).count())
                .isLessThanOrEqualTo(4);
        assertThat(quarters(hall.played).skip(16).max().orElseThrow()).isBetween(talker - 30, talker);
        assertThat(hall.meters.read().howlGuardDb()).isBetween(12.0, 30.0);
    }

    private static double loudest(float[] sound) {
        return quarters(sound).max().orElseThrow();
    }

    private static DoubleStream quarters(float[] sound) {
        return IntStream.range(0, 4 * SECONDS)
                .mapToDouble(quarter -> Signals.level(sound, quarter * RATE / 4, (quarter + 1) * RATE / 4));
    }

    /** Both threads' work in one, on simulated time. */
    private static final class Hall implements Clock {
        private final Meters meters = new Meters();
        private final float[] played = new float[(SECONDS + 1) * RATE];
        private final float[] block = new float[RATE];
        private final Microphone microphone;
        private final Processing processing;
        private final SlidingFrame frame;
        private final FrameEvent event;
        private double lastSeconds;
        private double lastSample;
        private long now;

        Hall(Settings settings, double ppm) {
            LiveEngine engine = new EngineKeeper(
                            Kernels.fastest(), settings.with(Options.HOWL_GUARD, true), Runnable::run, meters)
                    .engineFor(RATE, 1);
            frame = new SlidingFrame(engine.layout());
            event = new FrameEvent(1, engine.layout().frameSize());
            event.samples[0] = frame.samples();
            Speaker speaker = new ModelCard(this::nanos, 960, 16, false, ppm).speaker(this::play, this);
            microphone = new ModelCard(this::nanos, 960, 16, false, 0)
                    .microphone(this::hear, 1000.0 * engine.layout().hop() / RATE, this);
            Handshake handshake = new Handshake();
            handshake.jitterBufferSeconds = 0.024;
            processing = new Processing(
                    engine,
                    speaker,
                    null,
                    handshake,
                    meters,
                    new Wiring((hop, buffer) -> null, this, HopObserver.NONE, false));
            speaker.start();
            microphone.start();
        }

        void runUntil(double seconds) {
            while (now < 1e9 * seconds) {
                int count = microphone.read(block, frame.room());
                for (int n = 0; n < count; n++) {
                    if (frame.add(block, n, 1, 1)) {
                        event.dueNanos = microphone.capturedNanos() - (count - 1 - n) * 1_000_000_000L / RATE;
                        event.tickSeconds = microphone.tickSeconds();
                        processing.onEvent(event, 0, false);
                    }
                }
            }
        }

        @Override
        public long nanos() {
            return now;
        }

        @Override
        public void sleep(long nanos) {
            now += nanos;
        }

        /** The air is kept on the microphone's clock. */
        private void play(double seconds, double sample) {
            for (int n = (int) (lastSeconds * RATE) + 1; n <= seconds * RATE; n++) {
                double share = (seconds - (double) n / RATE) / (seconds - lastSeconds);
                played[n] = seconds - lastSeconds > 2.0 / RATE ? 0 : (float) (sample + share * (lastSample - sample));
            }
            lastSeconds = seconds;
            lastSample = sample;
        }

        private double hear(double seconds) {
            int n = (int) (seconds * RATE + 0.25);
            double echo = played[Math.max(0, n - (int) (FLIGHT_SECONDS * RATE))];
            return Math.max(-0.999, Math.min(0.999, TALKER_GAIN * TALKER[n] + ROOM_GAIN * echo));
        }
    }
}
