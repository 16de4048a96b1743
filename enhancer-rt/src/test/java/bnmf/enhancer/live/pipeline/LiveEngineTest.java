package bnmf.enhancer.live.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Signals;
import bnmf.enhancer.engine.BlockAdapter;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.engine.LearnedNoise;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.live.demo.PacedDevices;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.meter.HopTimes;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.live.status.Scope;
import bnmf.enhancer.model.Room;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.SlidingFrame;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LiveEngineTest {
    private static final int RATE = 16_000;
    private static final int HOP = 256;
    private static final Settings DEFAULTS = Settings.defaults();

    private final Meters meters = new Meters();
    private final HopTimes times = new HopTimes();
    private final SlidingFrame frame = new SlidingFrame(FrameLayout.MODEL);
    private final float[][] frames = {frame.samples()};
    private final EngineKeeper keeper = new EngineKeeper(Kernels.fastest(), DEFAULTS, Runnable::run, meters);

    static Stream<Settings> changes() {
        return Stream.of(
                DEFAULTS.with(Options.BYPASS, true),
                Settings.builder().gain(20).build(),
                Settings.builder().maxAttenuation(0).build(),
                Settings.builder().method(Method.HMM).maxAttenuation(6).build());
    }

    /** A steady hum changes little from one sample to the next, and a click would change it by far more. */
    @ParameterizedTest
    @MethodSource("changes")
    void aControlTakesEffectWithoutAClick(Settings changed) {
        float[] hum = Signals.of(256 * HOP, n -> 0.1 * Math.cos(2 * Math.PI * 62.5 * n / RATE));
        LiveEngine live = keeper.engineFor(RATE, 1);
        float[] before = run(live, hum);
        keeper.change(settings -> changed);
        float[] after = run(live, hum);

        assertThat(Signals.level(after, RATE, 2 * RATE)).isGreaterThan(Signals.level(before, 3 * RATE, 4 * RATE) + 10);
        for (int n = 0; n < after.length; n++) {
            assertThat(after[n]).isCloseTo(n == 0 ? before[before.length - 1] : after[n - 1], within(0.004f));
        }
    }

    @Test
    void bypassHasTheEnginesDelay() {
        keeper.change(settings -> settings.with(Options.BYPASS, true));
        float[] noise = Signals.noise(20 * HOP, 0.1, 1);

        assertThat(Arrays.copyOfRange(run(keeper.engineFor(RATE, 1), noise), HOP, noise.length))
                .isEqualTo(Arrays.copyOf(noise, noise.length - HOP));
    }

    @Test
    void aFaultIsCountedAndAudioGoesOn() {
        AtomicInteger calls = new AtomicInteger();
        Executor failsOnce = task -> {
            task.run();
            if (calls.incrementAndGet() == 2) {
                throw new IllegalStateException("injected");
            }
        };
        float[] noise = Signals.noise(200 * HOP, 0.1, 1);

        float[] output = run(
                new EngineKeeper(Kernels.fastest(), DEFAULTS.with(Options.MAX_ATTENUATION, 36.0), failsOnce, meters)
                        .engineFor(RATE, 1),
                noise);

        assertThat(meters.read().faults()).isEqualTo(1);
        assertThat(Signals.level(output, 2 * RATE, 3 * RATE)).isBetween(-58.0, -45.0);
    }

    @Test
    void aFaultIsNoBurstOfNoise() {
        Executor failing = task -> {
            throw new IllegalStateException("injected");
        };
        LiveEngine live = new EngineKeeper(Kernels.fastest(), DEFAULTS, failing, meters).engineFor(RATE, 1);
        float[] last = {};
        for (int hop = 0; hop < 500 && meters.engineFaults.count() == 0; hop++) {
            last = run(live, Signals.noise(HOP, 0.1, hop));
        }

        assertThat(meters.engineFaults.count()).isOne();
        assertThat(Signals.peak(last)).isLessThan(1e-4);
    }

    @Test
    void theLearnedNoiseCarriesOverToAnotherEngine() {
        run(
                keeper.engineFor(RATE, 1),
                Signals.sum(Signals.tone(200 * HOP, 1000, RATE, 0.05), Signals.noise(200 * HOP, 0.001, 1)));
        Engine next = keeper.engineFor(2 * RATE, 1).current();

        new BlockAdapter(next, 1).process(Signals.noise(8 * HOP, 0.001, 2), 0, new float[8 * HOP], 0, 8 * HOP);

        assertThat(next.noise()[32]).as("the noise expected at 1 kHz").isGreaterThan(10 * next.noise()[100]);
    }

    @Test
    void rememberedNoisesOutlastMutingAMethodWithoutMemoryAndANewRate() {
        float[] magnitudes = Signals.of(257, k -> 0.5 / (k + 1));
        keeper.restore(new Room(List.of(new Room.Noise(magnitudes, 30))));
        LiveEngine live = keeper.engineFor(RATE, 1);
        run(live, Signals.noise(200 * HOP, 0.01, 1));
        run(live, new float[250 * HOP]);
        keeper.change(settings -> Settings.builder().method(Method.ONLINE).build());
        run(live, Signals.noise(100 * HOP, 0.01, 1));
        keeper.change(settings -> DEFAULTS);
        LearnedNoise handedOn = new LearnedNoise();
        handedOn.copyFrom(keeper.engineFor(48_000, 1).current());

        assertThat(handedOn.toRoom().noises())
                .hasSize(2)
                .anyMatch(noise -> Arrays.equals(noise.magnitudes(), magnitudes));
    }

    @Test
    void theMetersFollowTheProbabilityOfSpeech() {
        LiveEngine live = keeper.engineFor(RATE, 1);
        float[] noisy = Signals.sum(Signals.voice(137 * HOP, RATE), Signals.noise(137 * HOP, 0.003, 1));
        meters.flowing = true;
        run(live, noisy);
        assertThat(meters.read().speechProbability()).as("in a syllable").isGreaterThan(0.5);
        run(live, Signals.noise(60 * HOP, 0.003, 2));
        assertThat(meters.read().speechProbability()).as("a second later").isLessThan(0.5);
    }

    /** The input is a howl's raw material, and may be far louder than the output. */
    @Test
    void whereEchoIsCancelledNeitherAFaultNorTheBypassLetsItThrough() {
        AtomicBoolean fails = new AtomicBoolean();
        Executor failing = task -> {
            task.run();
            if (fails.getAndSet(false)) {
                throw new IllegalStateException("injected");
            }
        };
        Settings bypassed = Settings.builder().cancelEcho(true).build().with(Options.BYPASS, true);
        LiveEngine live = new EngineKeeper(Kernels.fastest(), bypassed, failing, meters).engineFor(RATE, 1);
        float[] far = Signals.noise(400 * HOP, 0.01, 1);
        double level = 0;
        for (int hop = 0; meters.read().faults() == 0; hop++) {
            int first = (hop + 1) * HOP;
            live.takeFarEnd(Signals.of(2 * HOP, n -> far[first + n / 2]), 0);
            frame.add(far, hop * HOP, 1, HOP);
            fails.set(hop > 200);
            double now = Signals.level(live.process(frames, times, Clock.SYSTEM)[0], 0, HOP);
            level = hop > 150 ? Math.max(level, now) : -100;
        }

        assertThat(level).isLessThan(Signals.level(far, 0, far.length) - 20);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aHopAtFullBandAllocatesNothing(boolean cancelsEcho) {
        Settings settings = Settings.builder()
                .cancelEcho(cancelsEcho)
                .set(Options.HOWL_GUARD, true)
                .build();
        LiveEngine live = new EngineKeeper(Kernels.plain(), settings, Runnable::run, meters).engineFor(48_000, 1);
        Scope scope = new Scope();
        float[][] wide = {Signals.noise(live.layout().frameSize(), 0.1, 1)};
        Playout playout = new Playout(
                new PacedDevices(wide[0], Clock.SYSTEM).open(16, 24).speaker(),
                live.layout(),
                1,
                DEFAULTS,
                0.024,
                Clock.SYSTEM,
                meters);

        FarEndLine line = playout.tap(live.layout());
        FrameEvent event = new FrameEvent(1, 0);
        float[] far = new float[2 * live.layout().hop()];

        assertThat(Signals.leastAllocation(() -> {
                    for (int hop = 0; hop < 100; hop++) {
                        line.seek(event);
                        line.read(far);
                        live.takeFarEnd(wide[0], line.aheadSeconds());
                        playout.play(live.process(wide, times, Clock.SYSTEM), Clock.SYSTEM.nanos(), 0);
                        playout.attend();
                        scope.onHop(times, live.current());
                    }
                }))
                .isZero();
    }

    private float[] run(LiveEngine live, float[] input) {
        FloatBuffer output = FloatBuffer.allocate(input.length);
        for (int from = 0; from < input.length; from += HOP) {
            frame.add(input, from, 1, HOP);
            output.put(live.process(frames, times, Clock.SYSTEM)[0]);
        }
        return output.array();
    }
}
