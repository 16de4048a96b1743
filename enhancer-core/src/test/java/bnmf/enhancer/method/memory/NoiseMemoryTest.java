package bnmf.enhancer.method.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.ModelTrainer;
import bnmf.enhancer.Signals;
import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.model.Room;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test listens to the moment after a machine starts, which a tracked minimum needs 1.5 s to believe. */
class NoiseMemoryTest {
    private static final int RATE = 16_000;
    private static final Settings PLAIN = Settings.builder().refine(false).build();
    private static final float[] VOICE = Signals.voice(12 * RATE, RATE);
    private static final float[] QUIET_ROOM = Signals.sum(VOICE, Signals.noise(VOICE.length, 3e-4, 1));
    private static final float[] MACHINE = machine(VOICE.length, 700, 2);

    @Test
    void aMachineThatReturnsIsRemovedAlmostAsIfItHadNeverStopped() {
        float[] returning = scene(MACHINE, t -> t < 6 || t >= 10);
        Settings forgetful = PLAIN.toBuilder().set(Parameter.MEMORY_NOISES, 0).build();
        float[] unbroken = enhancer(PLAIN).enhance(scene(MACHINE, t -> true));
        float[] recalled = enhancer(PLAIN).enhance(returning);

        assertThat(Signals.snr(part(VOICE, 10, 12), part(recalled, 10, 12)))
                .isGreaterThan(Signals.snr(part(VOICE, 10, 12), part(unbroken, 10, 12)) - 1);
        assertThat(residue(recalled, 10)).isLessThan(residue(enhancer(forgetful).enhance(returning), 10) - 6);
    }

    @Test
    void theDefaultsStateProbabilitiesMoveToARememberedNoiseWhenItReturnsAndBack() {
        float[] returning = scene(MACHINE, t -> t < 5 || (t >= 8 && t < 8.8) || t >= 10);
        Engine engine = new Engine(Kernels.fastest(), Settings.defaults(), RATE, 1, Runnable::run);
        Repertoire repertoire = Objects.requireNonNull(engine.model().memory()).repertoire();
        float[][] hop = new float[1][256];
        double[] ofMachine = new double[returning.length / 256];
        double[] ofLearned = new double[ofMachine.length];

        for (int step = 2; step < ofMachine.length; step++) {
            engine.process(new float[][] {Arrays.copyOfRange(returning, 256 * (step - 2), 256 * step)}, hop);
            ofLearned[step] = 1;
            for (int onset = 0; onset <= 2 * repertoire.places(); onset++) {
                double probability = engine.model().onsetProbability(onset);
                boolean isMachine =
                        onset / 2 < repertoire.places() && Signals.level(repertoire.spectrum(onset / 2), 2, 110) > -45;
                ofMachine[step] += isMachine ? probability : 0;
                ofLearned[step] -= probability;
            }
        }

        assertThat(least(ofLearned, 6, 8)).as("while it is off").isGreaterThan(0.99);
        assertThat(least(ofMachine, 8.2, 8.8)).as("when it returns").isGreaterThan(0.99);
        assertThat(least(ofLearned, 9.1, 10)).as("when it stops").isGreaterThan(0.99);
        assertThat(least(ofMachine, 10.2, 11)).as("when it returns again").isGreaterThan(0.99);
        assertThat(least(ofLearned, 11.8, 11.95)).as("once it is tracked").isGreaterThan(0.99);
    }

    @Property(tries = 6, seed = "1")
    void aKnownMachineIsRemovedSoonerThanANewOneAtAnyNearLevel(
            @ForAll @IntRange(min = 200, max = 3000) int hertz, @ForAll @IntRange(min = -4, max = 4) int decibels) {
        float[] machine = machine(VOICE.length, hertz, hertz);
        float[] changed =
                Signals.of(machine.length, n -> machine[n] * Math.pow(10, decibels / 20.0 * (n / (6 * RATE))));

        assertThat(residue(enhancer(PLAIN).enhance(scene(changed, t -> t < 5 || t >= 8)), 8))
                .isLessThan(residue(enhancer(PLAIN).enhance(scene(changed, t -> t >= 8)), 8) - 3);
    }

    @Test
    void aGivenModelIsKnownOnItsFirstAppearance() {
        SourceModel model = ModelTrainer.ofNoise("machine")
                .vectors(4)
                .iterations(10)
                .add(machine(2 * RATE, 700, 3), RATE)
                .train();

        assertKnowsTheMachine(
                enhancer(PLAIN.toBuilder().noiseModels(List.of(model)).build()));
    }

    @Test
    void aRestoredRoomKnowsTheMachineEvenAfterLongSilence() throws IOException {
        Enhancer yesterday = enhancer(PLAIN);
        yesterday.enhance(scene(MACHINE, t -> t < 6));
        Enhancer today = enhancer(PLAIN);
        today.restore(Room.read(new ByteArrayInputStream(yesterday.room().toBytes())));
        today.process(new float[4 * RATE]);

        assertKnowsTheMachine(today);
    }

    @Test
    void aRestoredRoomSparesASoundThatStartsWithTheFirstSample() {
        float[] hiss = Signals.noise(3 * RATE, 0.002, 4);
        float[] tone = Signals.tone(RATE / 4, 280, RATE, 0.1);
        Enhancer yesterday = enhancer(PLAIN);
        yesterday.enhance(hiss);
        Enhancer today = enhancer(PLAIN);
        today.restore(yesterday.room());

        assertThat(Signals.snr(tone, today.enhance(Signals.sum(tone, hiss))))
                .isGreaterThan(Signals.snr(tone, enhancer(PLAIN).enhance(Signals.sum(tone, hiss))) + 6);
    }

    @ParameterizedTest
    @ValueSource(ints = {8_000, 16_000, 44_100})
    void aNoiseIsRememberedAtItsLevel(int rate) {
        Enhancer enhancer = Enhancer.create(PLAIN, rate, 1);
        // The same density at each rate: 0.01 over the 8 kHz of the models.
        enhancer.enhance(Signals.noise(5 * rate, 0.01 * Math.sqrt((double) rate / RATE), 5));

        assertThat(remembered(enhancer))
                .singleElement()
                .satisfies(noise -> assertThat(level(noise)).isCloseTo(-41, within(2.5)));
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 220, 440})
    void aHeldVowelIsNotRemembered(int hertz) {
        float[] sung = Signals.of(10 * RATE, n -> {
            double sum = 0;
            for (int harmonic = 1; harmonic * hertz < 4000 && n > 3 * RATE; harmonic++) {
                sum += Math.sin(2 * Math.PI * harmonic * hertz * n / RATE) / harmonic;
            }
            return 0.05 * sum;
        });
        Enhancer enhancer = enhancer(PLAIN);
        enhancer.enhance(Signals.sum(sung, Signals.noise(sung.length, 3e-4, 6)));

        assertThat(remembered(enhancer)).isNotEmpty().allMatch(noise -> level(noise) < -65);
    }

    @Test
    void aTalkerIsNotRemembered() {
        Enhancer enhancer = enhancer(PLAIN);
        enhancer.enhance(QUIET_ROOM);

        assertThat(remembered(enhancer)).isNotEmpty().allMatch(noise -> level(noise) < -65);
    }

    @Test
    void theMostFamiliarNoiseKeepsItsPlaceWhenThereAreTooFew() {
        Enhancer enhancer =
                enhancer(PLAIN.toBuilder().set(Parameter.MEMORY_NOISES, 2).build());
        enhancer.process(MACHINE.clone());
        for (int hertz : new int[] {200, 5000, 1800}) {
            enhancer.process(machine(4 * RATE, hertz, hertz));
        }
        enhancer.restore(enhancer.room());

        assertThat(remembered(enhancer)).hasSize(2);
        assertKnowsTheMachine(enhancer);
    }

    private static double least(double[] bySteps, double fromSecond, double toSecond) {
        return Arrays.stream(bySteps, (int) (fromSecond / 0.016), (int) (toSecond / 0.016))
                .min()
                .orElseThrow();
    }

    private static void assertKnowsTheMachine(Enhancer enhancer) {
        float[] starting = scene(MACHINE, t -> t >= 3);
        assertThat(residue(enhancer.enhance(starting), 3))
                .isLessThan(residue(enhancer(PLAIN).enhance(starting), 3) - 3);
    }

    /** Returns air through a housing that rings at one frequency, about 3 dB under the voice. */
    private static float[] machine(int length, double hertz, long seed) {
        float[] air = Signals.noise(length, 1, seed);
        float[] ring = air.clone();
        for (int n = 2; n < length; n++) {
            ring[n] += (float) (1.8 * Math.cos(2 * Math.PI * hertz / RATE) * ring[n - 1] - 0.81 * ring[n - 2]);
        }
        double gain = 0.016 / Math.pow(10, Signals.level(ring, 0, length) / 20);
        return Signals.of(length, n -> gain * ring[n] + 0.004 * air[n]);
    }

    private static float[] scene(float[] machine, DoublePredicate runsAt) {
        return Signals.of(VOICE.length, n -> QUIET_ROOM[n] + (runsAt.test((double) n / RATE) ? machine[n] : 0));
    }

    private static Enhancer enhancer(Settings settings) {
        return Enhancer.create(settings, RATE, 1);
    }

    private static float[] part(float[] signal, int fromSecond, int toSecond) {
        return Arrays.copyOfRange(signal, fromSecond * RATE, toSecond * RATE);
    }

    /** Returns the level of what is left in the talker's pauses during one second. */
    private static double residue(float[] output, int second) {
        return Signals.level(
                Signals.of(output.length, n -> VOICE[n] == 0 ? output[n] : 0), second * RATE, (second + 1) * RATE);
    }

    private static List<Room.Noise> remembered(Enhancer enhancer) {
        return enhancer.room().noises().stream()
                .filter(noise -> noise.familiarity() > 0)
                .toList();
    }

    /** Returns the level of the telephone band. A Rayleigh magnitude's mean is 1 dB under its RMS value. */
    private static double level(Room.Noise noise) {
        return Signals.level(noise.magnitudes(), 2, 110);
    }
}
