package bnmf.enhancer.bench.training.data;

import static bnmf.enhancer.stft.Spectra.HOP;
import static bnmf.enhancer.stft.Spectra.TINY;

import bnmf.enhancer.bench.synth.Biquad;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Stft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Prepares a recording of speech for mixing: takes its own faint noise down, and finds its phrases. */
final class SpeechCleaner {
    private static final float LEAST_GAIN = 0.1f;

    /** A hop 34 dB under the recording's mean power is quiet, and this many in a row are a pause. */
    private static final double QUIET = 4e-4;

    private static final int PAUSE_HOPS = 10;

    private SpeechCleaner() {}

    /**
     * Spectral subtraction of the mean of the quietest tenth of the frames, with gains smoothed both ways. Of a
     * recording that is too short, or whose floor is not so many decibels under its mean power, nothing is left.
     */
    static float[] clean(float[] recording, int rate, double floorDb) {
        FrameLayout layout = new FrameLayout(rate);
        int hop = layout.hop();
        if (recording.length < 20 * hop) {
            return new float[0];
        }
        // What lies under the lowest voice is the recording's own rumble.
        Biquad.highPass(60, 0.54).apply(Biquad.highPass(60, 1.3).apply(recording, rate), rate);
        Stft stft = new Stft(layout, Stft.SQUARE_ROOT_HANN);
        float[][] spectra = new float[recording.length / hop - 1][layout.bins()];
        for (int t = 0; t < spectra.length; t++) {
            stft.transform(Arrays.copyOfRange(recording, t * hop, (t + 2) * hop));
            for (int k = 0; k < layout.bins(); k++) {
                spectra[t][k] = (float) Math.sqrt(stft.power(k));
            }
        }
        float[] noise = quietest(spectra);
        double power =
                Arrays.stream(spectra).mapToDouble(Levels::power).average().orElseThrow();
        if (Levels.power(noise) > Math.pow(10, -floorDb / 10) * power) {
            return new float[0];
        }
        float[] result = new float[spectra.length * hop];
        float[] gains = new float[layout.bins()];
        float[] out = new float[hop];
        for (int t = 0; t < spectra.length; t++) {
            float[] before = spectra[Math.max(0, t - 1)];
            float[] now = spectra[t];
            float[] after = spectra[Math.min(spectra.length - 1, t + 1)];
            for (int k = 0; k < gains.length - 1; k++) {
                float ratio =
                        noise[k] / ((before[k] + after[k] + now[Math.abs(k - 1)] + now[k + 1] + 2 * now[k]) / 6 + TINY);
                gains[k] = Math.max(LEAST_GAIN, 1 - 1.5f * ratio * ratio);
            }
            stft.transform(Arrays.copyOfRange(recording, t * hop, (t + 2) * hop));
            stft.synthesise(gains, out);
            System.arraycopy(out, 0, result, t * hop, hop);
        }
        return result;
    }

    /** Returns the phrases, and scales the speech so that together they have about unit power. */
    static List<Clip.Part> phrases(float[] speech, int rate) {
        int hop = new FrameLayout(rate).hop();
        int hops = speech.length / hop;
        Waves.normalise(speech);
        List<Clip.Part> phrases = new ArrayList<>();
        int first = -1;
        int last = -1;
        for (int t = 0; t <= hops; t++) {
            if (t < hops && Levels.power(Arrays.copyOfRange(speech, t * hop, (t + 1) * hop)) > QUIET) {
                first = first < 0 ? t : first;
                last = t;
            } else if (first >= 0 && (t == hops || t - last >= PAUSE_HOPS)) {
                // What is very short is a click.
                if (last - first > 8) {
                    int from = Math.max(0, first - 3);
                    phrases.add(new Clip.Part(from * HOP, (Math.min(hops, last + 6) - from) * HOP));
                }
                first = -1;
            }
        }
        double spoken = phrases.stream().mapToInt(Clip.Part::length).sum();
        Waves.scale(speech, Math.sqrt(spoken / Math.max(1, hops * HOP)));
        return phrases;
    }

    /** Digital silence is padding, and says nothing of the noise. */
    private static float[] quietest(float[][] spectra) {
        @SuppressWarnings("ArrayRecordComponent")
        record Frame(float[] magnitudes, double power) {}
        float[] mean = new float[spectra[0].length];
        int count = spectra.length / 10;
        Arrays.stream(spectra)
                .map(frame -> new Frame(frame, Levels.power(frame)))
                .filter(frame -> frame.power() > TINY)
                .sorted(Comparator.comparingDouble(Frame::power))
                .limit(count)
                .forEach(frame -> Waves.add(mean, frame.magnitudes(), 0, 1.0 / count));
        return mean;
    }
}
