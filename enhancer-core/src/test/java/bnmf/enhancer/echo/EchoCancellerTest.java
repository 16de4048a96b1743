package bnmf.enhancer.echo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Signals;
import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.settings.EchoState;
import bnmf.enhancer.stft.Filterbank;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.SlidingFrame;
import bnmf.enhancer.stft.Stft;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The linear stage alone, on paths that are known exactly. */
class EchoCancellerTest {
    private static final int RATE = 16_000;

    @ParameterizedTest
    @CsvSource({
        "8000, 32, 500",
        "16000, 32, 0",
        "16000, 8, 2",
        "44100, 4, 130",
        "48000, 32, 300",
        "16000, 8, 700",
        "8000, 32, 2000"
    })
    void itFindsTheDelayAndTheWholeBandOfThePath(int rate, int latencyMillis, int delayMillis) {
        float[] far = Signals.noise((4 + delayMillis / 500) * rate, 0.01, 1);
        int delay = delayMillis * rate / 1000;
        float[] heard = echoOf(far, n -> n - delay);
        EchoCanceller canceller = new EchoCanceller(new FrameLayout(rate, latencyMillis), 1);
        float[] left = cancel(canceller, new FrameLayout(rate, latencyMillis), far, heard);

        assertThat(canceller.delaySamples()).isCloseTo(delay, within(1));
        assertThat(drop(heard, left, far.length - rate, far.length - 1000)).isGreaterThan(25);
    }

    @ParameterizedTest
    @ValueSource(ints = {3400, 7000})
    void itFindsTheDelayOfAFarEndThatLacksTheUpperBand(int topHertz) {
        FrameLayout layout = new FrameLayout(48_000);
        float[] far = Signals.of(3 * 48_000, tones(topHertz, 48_000, 1)::applyAsDouble);
        float[] near = Signals.of(far.length, tones(topHertz, 48_000, 2)::applyAsDouble);
        float[] echo = echoOf(far, n -> n - 1000);
        EchoCanceller canceller = new EchoCanceller(layout, 1);
        cancel(canceller, layout, far, Signals.of(far.length, n -> echo[n] + near[n]));

        assertThat(canceller.delaySamples()).isCloseTo(1000, within(3));
    }

    /** The echo is then found by its soft start, while the loud part has been played and not yet heard. */
    @Test
    void aLateEchoThatStartsSoftlyIsLearnedAsFast() {
        float[] noise = Signals.noise(3 * RATE, 0.01, 1);
        float[] far = Signals.of(noise.length, n -> n < RATE / 5 ? noise[n] / 50 : noise[n]);
        float[] heard = echoOf(far, n -> n - 7000);

        assertThat(drop(heard, cancel(far, heard), 3 * RATE / 2, 2 * RATE)).isGreaterThan(15);
    }

    @Test
    void itFollowsAJumpInTheDelay() {
        float[] far = Signals.noise(8 * RATE, 0.01, 1);
        float[] heard = echoOf(far, n -> n - (n < 3 * RATE ? 5000 : 900));

        assertThat(drop(heard, cancel(far, heard), 6 * RATE, 8 * RATE)).isGreaterThan(25);
    }

    /** The far end is a sum of tones, so it is known between its samples too. */
    @ParameterizedTest
    @ValueSource(doubles = {-200e-6, 200e-6})
    void itFollowsClocksThatDriftApart(double drift) {
        DoubleUnaryOperator sound = tones(4000, RATE, 1);
        float[] heard = Signals.of(8 * RATE, n -> sound.applyAsDouble((n - 700) * (1 + drift)) / 2);

        assertThat(drop(heard, cancel(Signals.of(8 * RATE, sound::applyAsDouble), heard), 6 * RATE, 8 * RATE))
                .isGreaterThan(20);
    }

    @Test
    void itLearnsALoudspeakerThatSaturates() {
        float[] far = Signals.noise(8 * RATE, 0.15, 1);
        float[] heard = echoOf(Signals.of(far.length, n -> 0.12 * Math.tanh(far[n] / 0.12)), n -> n - 700);

        // The best linear filter leaves this distortion 10 dB down.
        assertThat(drop(heard, cancel(far, heard), 6 * RATE, 8 * RATE)).isGreaterThan(17);
    }

    @Test
    void thePathOutlastsDoubleTalkBadSamplesAndMinutesOfSilence() {
        int end = 130 * RATE;
        float[] far = Signals.noise(end, 0.01, 1);
        Arrays.fill(far, 6 * RATE, end - RATE / 2, 0f);
        float[] heard = echoOf(far, n -> n - 700);
        float[] near = Signals.voice(end, RATE);
        for (int n = 3 * RATE; n < 20 * RATE; n++) {
            heard[n] += near[n];
        }
        far[4 * RATE] = Float.NaN;
        heard[5 * RATE] = Float.POSITIVE_INFINITY;

        assertThat(drop(heard, cancel(far, heard), end - RATE / 2, end - 256)).isGreaterThan(18);
    }

    @Test
    void aFarEndThatBeganLongBeforeTheMicrophoneIsCaughtUpWith() {
        FrameLayout layout = new FrameLayout(RATE);
        EchoCanceller canceller = new EchoCanceller(layout, 1);
        float[] far = Signals.noise(7 * RATE, 0.01, 1);
        canceller.farEnd().write(Signals.noise(10 * RATE, 0.01, 2), 0, 10 * RATE, 1);
        float[] heard = echoOf(far, n -> n - 700);

        assertThat(drop(heard, cancel(canceller, layout, far, heard), 6 * RATE, 7 * RATE))
                .isGreaterThan(25);
    }

    @Test
    void aFarEndThatWasHeldUpAndThenCameAllAtOnceIsCaughtUpWith() {
        FrameLayout layout = new FrameLayout(RATE);
        EchoCanceller canceller = new EchoCanceller(layout, 1);
        int stall = 125 * layout.hop();
        int late = 15 * layout.hop();
        float[] far = Signals.noise(8 * RATE + stall + late, 0.01, 1);
        float[] heard = echoOf(far, n -> n - 1500);
        cancel(canceller, layout, far, Arrays.copyOf(heard, stall));
        cancel(canceller, layout, new float[0], Arrays.copyOfRange(heard, stall, stall + late));
        canceller.farEnd().write(far, stall, late, 1);
        float[] rest = Arrays.copyOfRange(heard, stall + late, heard.length);

        float[] left = cancel(canceller, layout, Arrays.copyOfRange(far, stall + late, far.length), rest);

        assertThat(drop(rest, left, 7 * RATE, 8 * RATE)).isGreaterThan(20);
    }

    @ParameterizedTest
    @ValueSource(ints = {32, 4})
    void aMutedMicrophoneStaysSilentAndThePathOutlastsIt(int latencyMillis) {
        FrameLayout layout = new FrameLayout(RATE, latencyMillis);
        float[] far = Signals.noise(9 * RATE, 0.01, 1);
        float[] heard = echoOf(far, n -> n - 700);
        int muted = 3 * RATE + 50;
        Arrays.fill(heard, muted, 8 * RATE, 0f);

        float[] left = cancel(new EchoCanceller(layout, 1), layout, far, heard);

        assertThat(Signals.peak(Arrays.copyOfRange(left, muted + 32, 8 * RATE))).isZero();
        assertThat(drop(heard, left, 8 * RATE + 256, 8 * RATE + RATE / 4)).isGreaterThan(20);
    }

    /** The far end comes with each hop, or so many milliseconds sooner, as from a file. */
    @ParameterizedTest
    @CsvSource({"5, 0", "20, 0", "100, 0", "5, 152", "20, 152", "100, 152"})
    void anEchoThatComesEarlyIsCancelledIfTheFarEndIsThereAndElseReported(int earlyMillis, int aheadMillis) {
        FrameLayout layout = new FrameLayout(RATE);
        EchoCanceller canceller = new EchoCanceller(layout, 1);
        float[] far = Signals.noise(5 * RATE, 0.01, 1);
        float[] heard = echoOf(far, n -> Math.min(far.length - 1, n + 16 * earlyMillis));
        canceller.farEnd().write(far, 0, 16 * aheadMillis, 1);

        float[] left = cancel(
                canceller,
                layout,
                Arrays.copyOfRange(far, 16 * aheadMillis, far.length),
                Arrays.copyOf(heard, 4 * RATE));

        assertThat(canceller.state()).isEqualTo(aheadMillis > 0 ? EchoState.FOUND : EchoState.TOO_EARLY);
        assertThat(drop(heard, left, 3 * RATE, 4 * RATE) > 20).isEqualTo(aheadMillis > 0);
    }

    @Test
    void aLateEchoThatTheDeviceHasAnnouncedIsFoundAtItsStart() {
        FrameLayout layout = new FrameLayout(RATE);
        EchoCanceller canceller = new EchoCanceller(layout, 1);
        canceller.expectDelay(1.45);
        float[] far = Signals.noise(RATE * 33 / 20, 0.01, 1);

        cancel(canceller, layout, far, echoOf(far, n -> n - 24_000));

        assertThat(canceller.delaySamples()).isCloseTo(24_000, within(256));
    }

    @Test
    void aMicrophoneThatTheEchoClipsLeavesNoDistortion() {
        float[] far = Signals.noise(5 * RATE, 0.01, 1);
        float[] echo = echoOf(far, n -> n - 700);
        float[] heard = Signals.of(far.length, n -> Math.max(-0.009, Math.min(0.009, echo[n])));

        // The best linear filter leaves this clipping 12 dB down.
        assertThat(drop(heard, cancel(far, heard), 4 * RATE, 5 * RATE - 256)).isGreaterThan(22);
    }

    @Test
    void withoutAnEchoNothingIsSubtracted() {
        float[] heard = Signals.sum(Signals.voice(4 * RATE, RATE), Signals.noise(4 * RATE, 1e-3, 2));

        assertThat(cancel(Signals.noise(4 * RATE, 0.1, 1), heard)).containsExactly(heard, within(0f));
    }

    /** A direct sound and two reflections. */
    private static float[] echoOf(float[] far, IntUnaryOperator source) {
        IntToDoubleFunction at = n -> n < 0 ? 0 : far[n];
        return Signals.of(far.length, n -> {
            int then = source.applyAsInt(n);
            return 0.6 * at.applyAsDouble(then)
                    - 0.3 * at.applyAsDouble(then - 41)
                    + 0.1 * at.applyAsDouble(then - 900);
        });
    }

    private static DoubleUnaryOperator tones(int topHertz, int rate, long seed) {
        double[] hertz = new Random(seed).doubles(300, 100, topHertz).toArray();
        return n -> {
            double sum = 0;
            for (double one : hertz) {
                sum += Math.sin(one * (2 * Math.PI * n / rate + 1));
            }
            return sum / 2000;
        };
    }

    private static float[] cancel(float[] far, float[] heard) {
        return cancel(new EchoCanceller(new FrameLayout(RATE), 1), new FrameLayout(RATE), far, heard);
    }

    private static float[] cancel(EchoCanceller canceller, FrameLayout layout, float[] far, float[] heard) {
        Frame frame = new Frame(layout, new Filterbank(layout, 1, Stft.SQUARE_ROOT_HANN));
        SlidingFrame input = new SlidingFrame(layout);
        float[] left = new float[heard.length];
        for (int at = 0; at + layout.hop() <= heard.length; at += layout.hop()) {
            canceller.farEnd().write(far, at, at < far.length ? layout.hop() : 0, 1);
            input.add(heard, at, 1, layout.hop());
            frame.input[0] = input.samples();
            canceller.process(frame);
            System.arraycopy(frame.input[0], layout.frameSize() - layout.hop(), left, at, layout.hop());
        }
        return left;
    }

    private static double drop(float[] before, float[] after, int from, int to) {
        return Signals.level(before, from, to) - Signals.level(after, from, to);
    }
}
