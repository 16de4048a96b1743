package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Generator;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Stft;
import java.util.Arrays;
import java.util.List;

/** What a phone or a laptop does to sound before any program gets it. It does the same to the speech and to the noise. */
final class Handset extends Generator {
    Handset(Dice dice, int rate) {
        super(dice, rate);
    }

    /**
     * Suppresses noise roughly: wide bands open while there is speech in them, and close slowly after it. So what is left of
     * the noise comes and goes with the words.
     */
    void suppress(float[] speech, float[] noise) {
        FrameLayout layout = new FrameLayout(rate);
        int hop = layout.hop();
        List<float[]> signals = List.of(speech, noise);
        List<float[]> padded = signals.stream()
                .map(signal -> Waves.add(new float[signal.length + 3 * hop], signal, hop, 1))
                .toList();
        List<Stft> transforms = signals.stream()
                .map(signal -> new Stft(layout, Stft.SQUARE_ROOT_HANN))
                .toList();
        signals.forEach(signal -> Arrays.fill(signal, 0f));
        int width = (int) dice.spread(2, 32);
        float least = (float) dice.gain(-35, -8);
        float release = (float) dice.between(0.3, 0.92);
        double eagerness = dice.spread(0.1, 1.5);
        float[] gains = new float[layout.bins()];
        float[] out = new float[hop];
        for (int from = 0; from + 2 * hop <= speech.length + 3 * hop; from += hop) {
            for (int n = 0; n < signals.size(); n++) {
                transforms.get(n).transform(Arrays.copyOfRange(padded.get(n), from, from + 2 * hop));
            }
            for (int first = 0; first < gains.length; first += width) {
                int end = Math.min(gains.length, first + width);
                double wanted = power(transforms.get(0), first, end);
                double open = wanted / (wanted + eagerness * power(transforms.get(1), first, end) + 1e-20);
                Arrays.fill(gains, first, end, Math.max(least, Math.max((float) open, release * gains[first])));
            }
            for (int n = 0; n < signals.size(); n++) {
                transforms.get(n).synthesise(gains, out);
                Waves.add(signals.get(n), out, from - hop, 1);
            }
        }
    }

    /** Returns the gain over time of an automatic control, which ducks under what is loud and creeps up in the pauses. */
    float[] gainControl(float[] mixture) {
        float[] gains = new float[mixture.length];
        double attack = 1.0 / samples(dice.spread(0.002, 0.05));
        double release = 1.0 / samples(dice.spread(0.1, 1.5));
        double knee = dice.gain(-18, 0);
        double level = knee;
        for (int n = 0; n < gains.length; n++) {
            double excess = Math.abs(mixture[n]) - level;
            level += excess * (excess > 0 ? attack : release);
            gains[n] = (float) ((1 + knee) / (level + knee));
        }
        return gains;
    }

    private static double power(Stft stft, int from, int to) {
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += stft.power(k);
        }
        return sum;
    }
}
