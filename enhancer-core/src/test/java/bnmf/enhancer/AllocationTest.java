package bnmf.enhancer;

import static org.assertj.core.api.Assertions.assertThat;

import bnmf.enhancer.engine.Pcm16;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.settings.Voices;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The build runs this twice, each time in a JVM of its own. The plain kernels get no escape analysis. The vector kernels get
 * the options of docs/library.md, and a compiler that works in step with the test and has no profile of types. That is its
 * worst case, and the same on every run.
 */
@Tag("allocation")
class AllocationTest {
    @Test
    void thisJvmHasTheKernelsThatItIsMeantToTest() {
        assertThat(Kernels.fastest().getClass().getSimpleName()).isEqualTo(System.getProperty("kernels"));
    }

    @ParameterizedTest
    @CsvSource({
        "8000, false",
        "16000, false",
        "44100, false",
        "48000, true",
        "96000, false",
        "128000, false",
        "176400, false",
        "192000, false"
    })
    void noRateAllocatesOrStartsAThread(int rate, boolean lowLatency) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long started = threads.getTotalStartedThreadCount();
        Enhancer enhancer = Enhancer.create(
                Settings.builder()
                        .latency(lowLatency ? Latency.LOW : Latency.NORMAL)
                        .build(),
                rate,
                1);
        float[] input = Signals.sum(Signals.voice(2 * rate, rate), Signals.noise(2 * rate, 0.02, 1));
        float[] output = new float[input.length];

        assertThat(Signals.leastAllocation(() -> enhancer.process(input, 0, output, 0, input.length)))
                .isZero();
        assertThat(threads.getTotalStartedThreadCount()).isEqualTo(started);
    }

    /** Each run is of a new stream, so what a stream allocates only once is in every one of them, and so in the least. */
    @ParameterizedTest
    @EnumSource(Latency.class)
    void aStreamAllocatesNothingFromItsFirstSampleThroughNewNoisesAndFaults(Latency latency) {
        Settings settings = Settings.builder().latency(latency).build();
        float[] input = eventfulSound();
        float[] output = new float[input.length];
        long least = Long.MAX_VALUE;

        for (int run = 0; run < 20 && least > 0; run++) {
            Enhancer enhancer = Enhancer.create(settings, 16_000, 1);
            least = Math.min(least, Signals.allocation(() -> {
                enhancer.process(input, 0, output, 0, input.length);
                enhancer.setVoices(Voices.NEAREST);
                enhancer.process(input, 0, output, 0, 16_000);
                enhancer.reset();
            }));
        }

        assertThat(least).isZero();
    }

    /** Speech, under which a machine starts, stops and returns; then samples that are no sound, and a long mute. */
    private static float[] eventfulSound() {
        int second = 16_000;
        float[] machine = Signals.noise(22 * second, 0.05, 2);
        Arrays.fill(machine, 0, 2 * second, 0f);
        Arrays.fill(machine, 9 * second, 13 * second, 0f);
        float[] sound = Signals.sum(
                Signals.sum(Signals.voice(machine.length, second), Signals.noise(machine.length, 0.002, 1)), machine);
        sound[16 * second] = Float.NaN;
        sound[16 * second + 999] = Float.POSITIVE_INFINITY;
        sound[16 * second + 1999] = 1e30f;
        Arrays.fill(sound, 17 * second, 21 * second, 0f);
        return sound;
    }

    @Test
    void echoTheLowestLatencyAndStereoAllocateNothing() {
        Settings settings = Settings.builder()
                .cancelEcho(true)
                .latency(Latency.LOWEST)
                .voices(Voices.NEAREST)
                .build();
        Enhancer enhancer = Enhancer.create(settings, 16_000, 2);
        FarEnd far = enhancer.farEnd(2);
        TurnDetector turns = new TurnDetector(enhancer);
        short[] sound = Pcm16.toShorts(Signals.noise(32_000, 0.05, 1));
        short[] output = new short[640];

        assertThat(Signals.leastAllocation(() -> {
                    for (int at = 0; at < sound.length; at += output.length) {
                        far.play(sound, at, output.length);
                        enhancer.process(sound, at, output, 0, output.length);
                        turns.update(output.length / 2);
                    }
                }))
                .isZero();
    }

    @Test
    void shortsBytesAndControlsAllocateNothing() {
        Enhancer enhancer = Enhancer.create(Settings.defaults(), 16_000, 1);
        byte[] bytes = new byte[32_000];
        new Random(1).nextBytes(bytes);
        short[] shorts = new short[bytes.length / 2];
        ByteBuffer.wrap(bytes).asShortBuffer().get(shorts);
        byte[] bytesOut = new byte[bytes.length];
        short[] shortsOut = new short[shorts.length];

        assertThat(Signals.leastAllocation(() -> {
                    enhancer.setMaxAttenuation(20);
                    enhancer.process(shorts, 0, shortsOut, 0, shorts.length);
                    enhancer.process(bytes, 0, bytesOut, 0, bytes.length);
                }))
                .isZero();
    }
}
