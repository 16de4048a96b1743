package bnmf.enhancer.live.latency;

import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.pcm.Levels;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.fft.FloatFFT_1D;

/** Sends noise into the microphone's side of a path, and records it there and after the path, on one clock. */
public interface Probe {
    /** A level that also carries through the air: 26 dB under full scale. */
    double LEVEL = 0.05;

    /** Returns the devices that the path must use. */
    Devices devices();

    /** Runs for so long. */
    Take take(double seconds) throws IOException, InterruptedException;

    /** What went in and what came out. */
    @SuppressWarnings("ArrayRecordComponent")
    record Take(float[] sent, float[] returned, int sampleRate) {
        /** Returns the delay in milliseconds, up to 750, in each second in which the probe is clearly found. */
        public double[] delays() {
            int size = Integer.highestOneBit(4 * sampleRate);
            FloatFFT_1D fft = new FloatFFT_1D(size);
            return IntStream.range(0, sent.length / sampleRate)
                    .map(second -> lag(fft, size, second * sampleRate))
                    .filter(lag -> lag >= 0)
                    .mapToDouble(lag -> 1000.0 * lag / sampleRate)
                    .sorted()
                    .toArray();
        }

        private int lag(FloatFFT_1D fft, int size, int from) {
            float[] x = Arrays.copyOf(Arrays.copyOfRange(sent, from, from + sampleRate / 4), size);
            float[] y = Arrays.copyOf(Arrays.copyOfRange(returned, from, from + sampleRate), size);
            fft.realForward(x);
            fft.realForward(y);
            float[] correlation = new float[size];
            for (int k = 2; k < size; k += 2) {
                correlation[k] = x[k] * y[k] + x[k + 1] * y[k + 1];
                correlation[k + 1] = x[k] * y[k + 1] - x[k + 1] * y[k];
            }
            fft.realInverse(correlation, true);
            float[] lags = Arrays.copyOf(correlation, 3 * sampleRate / 4);
            int best = 0;
            for (int lag = 1; lag < lags.length; lag++) {
                best = Math.abs(lags[lag]) > Math.abs(lags[best]) ? lag : best;
            }
            return Math.abs(lags[best]) > 8 * Math.sqrt(Levels.power(lags)) ? best : -1;
        }
    }
}
