package bnmf.enhancer.bench;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.Signals;
import bnmf.enhancer.bench.metric.Stoi;
import bnmf.enhancer.bench.synth.Biquad;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.rate.Resampler;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.settings.Voices;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sound of the built-in models. Each limit lies just past what they reach, so a change that makes it worse fails here. */
class RealSpeechTest extends OnRealSpeech {
    /** The lowest latency turns the phase, so the error is that of the spectra's magnitudes. */
    @ParameterizedTest
    @CsvSource({"HIGH, 0.952, 15.9, 60", "NORMAL, 0.949, 15.4, 60", "LOW, 0.931, 13.6, 55", "LOWEST, 0.914, 12.6, 55"})
    void speechInNoiseComesOutClearWithQuietPauses(
            Latency latency, double leastStoi, double leastSnr, double leastDrop) {
        List<float[]> noises = List.of(hum(), typing(), band());
        double stoi = 0;
        double snr = 0;
        double drop = 0;
        for (int n = 0; n < noises.size(); n++) {
            float[] clean = Arrays.copyOf(Arrays.copyOfRange(reader, 6 * n * RATE, (6 * n + 8) * RATE), 10 * RATE);
            float[] noisy = Waves.add(clean.clone(), Waves.normalise(noises.get(n)), 0, LEVEL / 2);
            float[] output = enhance(Settings.builder().latency(latency), noisy);
            stoi += Stoi.of(clean, output) / noises.size();
            snr += Signals.snr(magnitudes(clean), magnitudes(output)) / noises.size();
            drop += loss(noisy, output, 8.3, 10) / noises.size();
        }

        check(latency + ": STOI", stoi, leastStoi, 1);
        check(latency + ": SNR", snr, leastSnr, 99);
        check(latency + ": dB down in the pause", drop, leastDrop, 150);
    }

    @Test
    void cleanSpeechPassesAlmostUntouched() {
        check("SI-SDR of clean speech", Levels.siSdr(reader, enhance(Settings.builder(), reader)), 30, 99);
        check("SI-SDR of speech whose breath puffs", Levels.siSdr(other, enhance(Settings.builder(), other)), 18, 99);
    }

    @Test
    void theRoomIsTakenOff() {
        float[] dry = Arrays.copyOf(reader, 12 * RATE);
        float[] response = room(0.7, 0);
        float[] early = Effects.convolve(dry.clone(), Arrays.copyOf(response, RATE / 20));
        float[] heard = hissing(Effects.convolve(dry, response));
        float[] output = enhance(Settings.builder(), heard);

        check("STOI gained in a room", Stoi.of(early, output) - Stoi.of(early, heard), 0.03, 1);
        check("dB gained in a room", Signals.snr(early, output) - Signals.snr(early, heard), 2.2, 99);
    }

    @ParameterizedTest
    @CsvSource({"0.4, 12", "0.8, 20"})
    void aDistantTalkerWhoFollowsACloseOneIsKept(double reverberationSeconds, double weakerDb) {
        float[] response = room(reverberationSeconds, 0);
        float[] far = Waves.scale(Arrays.copyOf(reader, 5 * RATE), Math.pow(10, -weakerDb / 20) / Math.sqrt(2));
        float[] early = Waves.add(
                new float[9 * RATE], Effects.convolve(far.clone(), Arrays.copyOf(response, RATE / 20)), 4 * RATE, 1);
        float[] heard = Waves.add(
                Arrays.copyOf(Arrays.copyOf(other, 7 * RATE / 2), 9 * RATE),
                Effects.convolve(far, response),
                4 * RATE,
                1);

        check("dB that the guest loses", loss(early, enhance(Settings.builder(), hissing(heard)), 4, 9), -3, 3);
    }

    @Test
    void onRequestOnlyTheNearestVoiceIsKeptThroughAMinutesPause() {
        float[] near = new float[68 * RATE];
        Waves.add(near, Arrays.copyOf(other, 5 * RATE), 0, 1);
        Waves.add(near, Arrays.copyOfRange(other, 5 * RATE, 8 * RATE), 65 * RATE, 1);
        float[] far = Effects.convolve(Waves.replay(reader, 0, 1, 66 * RATE), room(0.5, 2));
        float[] heard = hissing(Waves.add(near.clone(), far, 2 * RATE, 0.2));
        float[] output = enhance(Settings.builder().voices(Voices.NEAREST), heard);

        check("dB down early in the pause", loss(heard, output, 6, 16), 15, 99);
        check("dB down late in the pause", loss(heard, output, 54, 64), 15, 99);
        check("dB that the near talker loses", loss(near, output, 65, 68), -1, 2.5);
    }

    @Test
    void aFarVoiceIsKeptUntilANearOneHasSpokenAndTheChoiceCanChangeWhileRunning() {
        float[] far = Waves.scale(Effects.convolve(Arrays.copyOf(reader, 18 * RATE), room(0.5, 2)), 0.2);
        float[] heard = hissing(Waves.add(far, Arrays.copyOf(other, 3 * RATE), 5 * RATE, 1));
        float[] output = heard.clone();
        Enhancer enhancer =
                Enhancer.create(Settings.builder().voices(Voices.NEAREST).build(), RATE, 1);
        enhancer.process(output, 0, output, 0, 13 * RATE);
        enhancer.setVoices(Voices.ALL);
        enhancer.process(output, 13 * RATE, output, 13 * RATE, 5 * RATE);

        check("dB lost before anyone near", loss(heard, output, 0, 4.8), -1, 3);
        check("dB down after that", loss(heard, output, 9, 13), 12, 99);
        check("dB lost once all are wanted", loss(heard, output, 14, 18), -1, 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"the gain falls", "two loud seconds"})
    void theOnlyTalkerStaysTheNearest(String after) {
        float[] voice = Effects.convolve(Arrays.copyOf(reader, 20 * RATE), room(0.4, 8));
        float[] room = Biquad.lowPass(800, 0.4).apply(Signals.noise(voice.length, 1e-3, 7));
        float[] heard = Signals.of(
                voice.length,
                n -> after.equals("the gain falls")
                        ? (voice[n] + room[n]) * (n < 8 * RATE ? 1 : 0.2)
                        : voice[n] * (n / RATE == 7 || n / RATE == 8 ? 5 : 1) + room[n]);
        float[] output = enhance(Settings.builder().voices(Voices.NEAREST), heard);

        check("dB lost after " + after, loss(heard, output, 12, 20), -1, 3);
    }

    /** At this rate the FFT's bins fall between those that the filter is for. */
    @ParameterizedTest
    @EnumSource(names = {"HIGH", "NORMAL"})
    void aCompactDiscsRateSoundsAsGood(Latency latency) {
        float[] clean = Arrays.copyOf(reader, 6 * RATE);
        float[] noisy = Waves.add(clean.clone(), Waves.normalise(hum()), 0, LEVEL / 2);
        Settings settings = Settings.builder().latency(latency).build();
        double[] snrs = IntStream.of(48_000, 44_100)
                .mapToDouble(rate -> Signals.snr(
                        Resampler.convert(clean, RATE, rate),
                        Enhancer.create(settings, rate, 1).enhance(Resampler.convert(noisy, RATE, rate))))
                .toArray();

        check(latency + ": dB lost at 44.1 kHz", snrs[0] - snrs[1], -0.7, 0.7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hiss", "hum", "silence"})
    void aChannelWithoutSpeechDoesNotSpoilTheOther(String kind) {
        float[] clean = Arrays.copyOf(reader, 10 * RATE);
        float[] noisy = Waves.add(clean.clone(), Waves.normalise(band()), 0, LEVEL / 6);
        float[] idle = kind.equals("hum")
                ? Waves.normalise(hum())
                : Signals.noise(clean.length, kind.equals("hiss") ? 1 : 0, 5);
        float[] stereo = Enhancer.create(Settings.defaults(), RATE, 2)
                .enhance(Signals.of(2 * clean.length, n -> n % 2 == 0 ? noisy[n / 2] : LEVEL * idle[n / 2]));
        float[] alone = Waves.add(enhance(Settings.builder(), noisy), clean, 0, -1);
        float[] beside = Signals.of(clean.length, n -> stereo[2 * n] - clean[n]);

        // The idle channel has some say until the first word, and the noise model takes a moment to forget that.
        check("dB more error beside " + kind, loss(beside, alone, 2, 10), -1, 1);
    }

    private static float[] magnitudes(float[] sound) {
        return Waves.endToEnd(List.of(Spectra.magnitudesOf(sound)));
    }
}
