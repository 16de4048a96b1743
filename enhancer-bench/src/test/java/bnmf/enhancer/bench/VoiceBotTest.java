package bnmf.enhancer.bench;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.FarEnd;
import bnmf.enhancer.Signals;
import bnmf.enhancer.TurnDetector;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.rate.Resampler;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bot's own voice comes back to it over the line, and must start no turn. A caller's must. */
class VoiceBotTest extends OnRealSpeech {
    private static final int SENTENCES = 8;

    /** Each sentence has 2.5 s, after half a second of silence. */
    @ParameterizedTest
    @CsvSource({"8000, whole", "16000, whole", "8000, ahead", "16000, ahead", "8000, late", "16000, late"})
    void everySentenceIsDownAndNoneStartsATurnHoweverItIsGiven(int rate, String way) {
        float[] bot = new float[3 * SENTENCES * RATE + RATE];
        for (int sentence = 0; sentence < SENTENCES; sentence++) {
            float[] words = Arrays.copyOfRange(reader, 5 * sentence * RATE / 2, 5 * (sentence + 1) * RATE / 2);
            Waves.add(bot, Waves.fade(words, 160), 3 * sentence * RATE + RATE / 2, 1);
        }
        float[] echo = echoOf(bot);
        float[] far = Resampler.convert(bot, RATE, rate);
        float[] output = Resampler.convert(hissing(echo), RATE, rate);
        Enhancer enhancer = Enhancer.create(Settings.builder().cancelEcho(true).build(), rate, 1);
        FarEnd line = enhancer.farEnd(1);
        TurnDetector turns = new TurnDetector(enhancer);
        Random losses = new Random(rate);
        int packet = rate / 50;
        int started = 0;
        for (int at = 0, given = 0, heldUntil = 0; at < output.length; at += packet) {
            int start = at / (3 * rate) * 3 * rate + rate / 2;
            int end = Math.min(far.length, start + 5 * rate / 2);
            heldUntil = way.equals("late") && losses.nextInt(100) == 0 ? at + 3 * packet : heldUntil;
            int due = way.equals("whole") ? end : Math.min(end, at + (way.equals("ahead") ? 11 : 1) * packet);
            given = Math.max(given, start);
            if (at >= Math.max(start, heldUntil) && due > given) {
                line.play(far, given, due - given);
                given = due;
            }
            enhancer.process(output, at, output, at, packet);
            started += turns.update(packet) == TurnDetector.Event.STARTED ? 1 : 0;
        }
        float[] narrow = Resampler.convert(output, rate, RATE);

        check("false turns", started, 0, 0);
        check(
                rate + " Hz, " + way + ": dB that the worst sentence is down",
                IntStream.range(0, SENTENCES)
                        .mapToDouble(sentence -> loss(echo, narrow, 3 * sentence + 0.5, 3 * sentence + 3.4))
                        .min()
                        .orElseThrow(),
                30,
                200);
    }

    /** The caller interrupts at 8 s, as loud as the echo. */
    @ParameterizedTest
    @CsvSource({"8000, NORMAL", "16000, LOW", "48000, NORMAL"})
    void aCallerWhoInterruptsStartsATurn(int rate, Latency latency) {
        float[] bot = Arrays.copyOf(reader, 12 * RATE);
        float[] echo = echoOf(bot);
        float[] caller =
                Waves.add(new float[bot.length], Arrays.copyOfRange(other, onsetOf(other), other.length), 8 * RATE, 1);
        float[] output = Resampler.convert(hissing(Signals.sum(echo, caller)), RATE, rate);
        Enhancer enhancer = Enhancer.create(
                Settings.builder().cancelEcho(true).latency(latency).build(), rate, 1);
        enhancer.farEnd(1, RATE).play(bot);
        TurnDetector turns = new TurnDetector(enhancer);
        double firstTurn = Double.NaN;
        for (int at = 0, packet = rate / 50; at < output.length; at += packet) {
            enhancer.process(output, at, output, at, packet);
            if (turns.update(packet) == TurnDetector.Event.STARTED && Double.isNaN(firstTurn)) {
                firstTurn = (double) (at + packet) / rate;
            }
        }
        float[] narrow = Resampler.convert(output, rate, RATE);

        check("seconds to the caller's turn", firstTurn - 8, 0, 0.3);
        check("dB that the echo is down", loss(echo, narrow, 2, 8), 40, 200);
        check("dB that the caller loses", loss(caller, narrow, 8, 12), -1, 3);
    }

    private static float[] echoOf(float[] bot) {
        return Waves.add(new float[bot.length], Effects.convolve(bot.clone(), room(0.3, 8)), RATE / 10, 1);
    }
}
