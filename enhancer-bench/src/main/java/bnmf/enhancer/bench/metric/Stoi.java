package bnmf.enhancer.bench.metric;

import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.rate.Resampler;
import bnmf.enhancer.stft.Spectra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jtransforms.fft.FloatFFT_1D;

/** Short-time objective intelligibility (Taal, Hendriks, Heusdens and Jensen, 2011), of signals at 16 kHz. */
public final class Stoi {
    private static final int RATE = 10_000;
    private static final int FRAME = 256;
    private static final int HOP = FRAME / 2;
    private static final int FFT_SIZE = 512;
    private static final int BANDS = 15;
    private static final int SEGMENT = 30;

    /** Frames more than 40 dB under the loudest are left out. */
    private static final double ACTIVE = 1e-4;

    /** Bounds the ratio of signal to distortion at -15 dB. */
    private static final double CEILING = 1 + Math.pow(10, 15 / 20.0);

    private Stoi() {}

    /** Returns the index, or NaN when there is less than 0.4 s of speech. */
    public static double of(float[] clean, float[] processed) {
        List<float[]> cleanFrames = frames(Resampler.convert(clean, Spectra.SAMPLE_RATE, RATE));
        List<float[]> processedFrames = frames(Resampler.convert(processed, Spectra.SAMPLE_RATE, RATE));
        double loudest = cleanFrames.stream().mapToDouble(Levels::power).max().orElse(0);
        int[] active = IntStream.range(0, cleanFrames.size())
                .filter(t -> Levels.power(cleanFrames.get(t)) > ACTIVE * loudest)
                .toArray();
        double[][] x = envelopes(cleanFrames, active);
        double[][] y = envelopes(processedFrames, active);
        DoubleSummaryStatistics correlations = new DoubleSummaryStatistics();
        for (int band = 0; band < BANDS; band++) {
            for (int t = 0; t + SEGMENT <= x[band].length; t++) {
                correlations.accept(correlation(
                        Arrays.copyOfRange(x[band], t, t + SEGMENT), Arrays.copyOfRange(y[band], t, t + SEGMENT)));
            }
        }
        return correlations.getCount() == 0 ? Double.NaN : correlations.getAverage();
    }

    private static List<float[]> frames(float[] signal) {
        float[] window = new float[FRAME];
        for (int n = 0; n < FRAME; n++) {
            window[n] = (float) (0.5 - 0.5 * Math.cos(2 * Math.PI * (n + 1) / (FRAME + 1)));
        }
        List<float[]> frames = new ArrayList<>();
        for (int from = 0; from + FRAME < signal.length; from += HOP) {
            frames.add(Waves.multiply(Arrays.copyOfRange(signal, from, from + FRAME), window));
        }
        return frames;
    }

    /** Joins the active frames, and returns the envelope of each third of an octave from 150 Hz up. */
    private static double[][] envelopes(List<float[]> all, int[] active) {
        float[] joined = new float[(active.length + 1) * HOP];
        for (int t = 0; t < active.length; t++) {
            Waves.add(joined, all.get(active[t]), t * HOP, 1);
        }
        List<float[]> frames = frames(joined);
        int[] edges = IntStream.rangeClosed(0, BANDS)
                .map(band -> (int) Math.rint(150 * Math.pow(2, (2 * band - 1) / 6.0) * FFT_SIZE / RATE))
                .toArray();
        FloatFFT_1D fft = new FloatFFT_1D(FFT_SIZE);
        double[][] envelopes = new double[BANDS][frames.size()];
        for (int t = 0; t < frames.size(); t++) {
            float[] spectrum = Arrays.copyOf(frames.get(t), FFT_SIZE);
            fft.realForward(spectrum);
            for (int band = 0; band < BANDS; band++) {
                float[] part = Arrays.copyOfRange(spectrum, 2 * edges[band], 2 * edges[band + 1]);
                envelopes[band][t] = Math.sqrt(Levels.power(part) * part.length);
            }
        }
        return envelopes;
    }

    private static double correlation(double[] x, double[] y) {
        double gain = norm(x) / norm(y);
        Arrays.setAll(y, t -> Math.min(gain * y[t], CEILING * x[t]));
        centre(x);
        centre(y);
        return dot(x, y) / norm(x) / norm(y);
    }

    private static void centre(double[] values) {
        double mean = Arrays.stream(values).sum() / values.length;
        Arrays.setAll(values, t -> values[t] - mean);
    }

    private static double norm(double[] values) {
        return Math.sqrt(dot(values, values)) + 1e-12;
    }

    private static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int t = 0; t < x.length; t++) {
            sum += x[t] * y[t];
        }
        return sum;
    }
}
