package bnmf.enhancer.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.ModelTrainer;
import bnmf.enhancer.Signals;
import bnmf.enhancer.TurnDetector;
import bnmf.enhancer.bench.synth.Biquad;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Spectra;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each sound is taught in one room, and then heard in another at another level, beside a fan and under speech. */
class KeptSoundsTest extends OnRealSpeech {
    private static final int LENGTH = 8 * RATE;
    private static final Path STORED = Path.of("src/test/resources/bnmf/enhancer/bench/chime-version-1.bnmf");

    @ParameterizedTest
    @CsvSource({"3100, 1, HIGH", "3350, 0.2, NORMAL", "520, 1, LOW", "520, 0.2, LOWEST"})
    void anAlarmIsKeptFromItsSecondPulse(double hertz, double period, Latency latency) {
        float[] alarm = alarm(hertz, period);

        check("dB lost", lossOf(alarm, List.of(Settings.alarms()), latency, 1 + period), -1, 3);
        check("dB lost if it is not kept", lossOf(alarm, List.of(), latency, 1 + period), 4, 200);
    }

    @ParameterizedTest
    @CsvSource({"chime, HIGH", "chime, LOWEST", "morse, NORMAL", "digits, LOW"})
    void aTaughtSoundIsKept(String name, Latency latency) {
        float[] sound = name.equals("chime") ? chime() : name.equals("morse") ? morse() : digits();

        check(name + ": dB lost", lossOf(sound, List.of(teach(name, sound)), latency, 1), -1, 4);
    }

    @Test
    void aSoundOfVersionOneOpensAndIsToldByItsNameButIsNoSpeech() throws IOException {
        Settings settings = Settings.builder()
                .keepSounds(List.of(Settings.alarms(), ModelFile.read(STORED)))
                .level(-20)
                .build();
        Enhancer enhancer = Enhancer.create(settings, RATE, 1);
        float[] heard = besideAFan(Waves.scale(chime(), 0.02));
        float[] output = heard.clone();
        TurnDetector turns = new TurnDetector(enhancer);
        List<List<String>> told = new ArrayList<>();

        for (int at = 0; at < LENGTH; at += 320) {
            enhancer.process(output, at, output, at, 320);
            assertThat(turns.update(320)).isEqualTo(TurnDetector.Event.NONE);
            told.add(enhancer.heardSounds());
        }

        assertThat(told.get(45)).isEmpty();
        assertThat(told.get(80)).containsExactly("chime");
        check("dB that the leveller adds", loss(output, heard, 1, 8), -3, 0.5);
    }

    @Test
    void soundsThatNeverComeChangeNothing() {
        float[] heard = Waves.add(besideAFan(Arrays.copyOf(reader, LENGTH)), typing(), 0, 0.02);

        float[] output =
                enhance(Settings.builder().keepSounds(List.of(Settings.alarms(), teach("chime", chime()))), heard);

        assertThat(Signals.snr(enhance(Settings.builder(), heard), output)).isGreaterThan(35);
    }

    @Test
    void twoBeatsInAnAlarmsRhythmLetOnlyTheirOwnToneThrough() {
        float[] rustle = Signals.noise(3 * RATE, 0.02, 3);
        float[] beats = besideAFan(Signals.of(3 * RATE, n -> {
            int tenth = n / (RATE / 10);
            double tone = tenth == 10 || tenth == 12 ? 0.1 * sine(520, n) + 0.03 * sine(1560, n) : 0;
            return tone + (tenth == 13 ? rustle[n] : 0);
        }));

        float[] output = enhance(Settings.builder().keepSounds(List.of(Settings.alarms())), beats);

        check("dB that the second beat loses", loss(beats, output, 1.25, 1.3), -1, 3);
        check("dB that a rustle after it is down", loss(beats, output, 1.33, 1.39), 9, 200);
    }

    @Test
    void whatCannotBeLearnedOrKeptIsNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> teach("fan", new float[LENGTH]))
                .withMessageContaining("steady noise");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ModelTrainer.ofSound("beep").add(Signals.tone(RATE / 2, 900, RATE, 0.1), RATE))
                .withMessageContaining("too short");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Settings.builder()
                        .keepSounds(List.of(Settings.defaults().speechModel()))
                        .build())
                .withMessageContaining("speech");
    }

    @Test
    void aModelOfAParrotTakesOutWhatTheRefinerTakesForAVoice() {
        float[] phrase = Waves.replay(other, onsetOf(other), 1.25, RATE);
        float[] parrot = Signals.of(LENGTH, n -> n / RATE % 2 * phrase[n % RATE]);
        SourceModel model =
                ModelTrainer.ofNoise("parrot").add(hissing(parrot), RATE).train();
        float[] clean = Waves.add(new float[LENGTH], Arrays.copyOf(reader, 4 * RATE), 4 * RATE, 1);
        float[] heard = hissing(Signals.sum(clean, parrot));

        float[] with = enhance(Settings.builder().noiseModels(List.of(model)), heard);
        float[] without = enhance(Settings.builder(), heard);

        check("dB that the parrot is further down", loss(without, with, 0, 4), 8, 200);
        check("dB gained in all", Signals.snr(clean, with) - Signals.snr(clean, without), 3, 99);
    }

    private static SourceModel teach(String name, float[] sound) {
        float[] recording = besideAFan(Waves.scale(Effects.convolve(sound.clone(), room(0.25, 6)), 0.1));
        return ModelTrainer.ofSound(name).add(recording, RATE).train();
    }

    /** Weighs each bin's gain by the sound's power in it. */
    private static double lossOf(float[] dry, List<SourceModel> kept, Latency latency, double fromSeconds) {
        float[] sound = Waves.scale(Effects.convolve(dry.clone(), room(0.5, 0)), 0.025);
        float[] heard = besideAFan(Signals.sum(sound, Arrays.copyOf(reader, LENGTH)));
        float[][] own = Spectra.magnitudesOf(sound);
        float[][] before = Spectra.magnitudesOf(heard);
        float[][] after =
                Spectra.magnitudesOf(enhance(Settings.builder().keepSounds(kept).latency(latency), heard));
        double all = 0;
        double passed = 0;
        for (int t = (int) (fromSeconds * RATE / Spectra.HOP); t < own.length; t++) {
            for (int k = 0; k < Spectra.BINS; k++) {
                all += Math.pow(own[t][k], 2);
                passed += Math.pow(own[t][k] * Math.min(1, after[t][k] / (before[t][k] + 1e-9)), 2);
            }
        }
        return 10 * Math.log10(all / passed);
    }

    private static float[] besideAFan(float[] sound) {
        return Signals.sum(sound, Biquad.lowPass(900, 0.4).apply(Signals.noise(sound.length, 0.008, 9)));
    }

    /** From 1 s on: three slow pulses and a pause, or four quick ones and a long pause. A low one is a square wave. */
    private static float[] alarm(double hertz, double period) {
        return Signals.of(LENGTH, n -> {
            double inGroup = ((double) n / RATE - 1) % (period == 1 ? 4 : 5.7);
            boolean on = inGroup > 0 && inGroup < (period == 1 ? 3 : 4) * period && inGroup % period < period / 2;
            return on
                    ? IntStream.iterate(1, h -> h * hertz < 7900, h -> h + 2)
                            .mapToDouble(h -> sine(h * hertz, n) / h)
                            .sum()
                    : 0;
        });
    }

    private static float[] chime() {
        return Signals.of(LENGTH, n -> strike(659, n % (4 * RATE) - RATE) + strike(523, n % (4 * RATE) - 8 * RATE / 5));
    }

    private static double strike(double hertz, int n) {
        double fade = Math.exp(-2.0 * n / RATE);
        return n < 0 ? 0 : fade * sine(hertz, n) + 0.4 * fade * fade * sine(2.76 * hertz, n);
    }

    private static float[] morse() {
        String keyed = "111010111010001110111010111000";
        return Signals.of(LENGTH, n -> n > RATE && keyed.charAt(n / 1120 % keyed.length()) == '1' ? sine(700, n) : 0);
    }

    private static float[] digits() {
        double[] rows = {697, 770, 852, 941};
        double[] columns = {1209, 1336, 1477};
        return Signals.of(LENGTH, n -> {
            int key = n / 5600 % 12;
            return n > RATE && n % 5600 < 2600 ? sine(rows[key / 3], n) + sine(columns[key % 3], n) : 0;
        });
    }

    private static double sine(double hertz, int n) {
        return Math.sin(2 * Math.PI * hertz * n / RATE);
    }
}
