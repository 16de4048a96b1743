package bnmf.enhancer.bench;

import bnmf.enhancer.Signals;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.settings.Settings;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class LevelledSpeechTest extends OnRealSpeech {
    private static final Settings.Builder LEVELLED = Settings.builder().level(-23);

    @Test
    void aShortReplyThatIsTwentyDecibelsWeakerIsBroughtUp() {
        float[] reply = Arrays.copyOfRange(other, onsetOf(other), onsetOf(other) + RATE);
        float[] first = Waves.scale(Waves.fade(Arrays.copyOf(reader, 4 * RATE), 160), 2);
        float[] heard = Waves.add(Arrays.copyOf(first, 6 * RATE), Waves.normalise(reply), 9 * RATE / 2, LEVEL / 5);

        float[] output = enhance(LEVELLED, hissing(heard));

        check(
                "dB that the reply is under",
                Signals.level(output, RATE, 4 * RATE) - Signals.level(output, 9 * RATE / 2, 11 * RATE / 2),
                -3,
                6);
    }

    @Test
    void aCrowdsChatterInALongPauseIsNotRaised() {
        float[] crowd = new float[20 * RATE];
        for (int talker = 0; talker < 8; talker++) {
            Waves.add(crowd, Waves.replay(reader, 43_000 * talker, 0.85 + 0.05 * talker, crowd.length), 0, 1);
        }
        Waves.normalise(Effects.convolve(crowd, room(0.6, -3)));
        float[] heard = Waves.add(Waves.scale(crowd, LEVEL / 5), Arrays.copyOf(other, 5 * RATE), 0, 1);

        check(
                "dB that the chatter is raised",
                loss(enhance(LEVELLED, heard), enhance(Settings.builder(), heard), 8, 20),
                -10,
                3);
    }
}
