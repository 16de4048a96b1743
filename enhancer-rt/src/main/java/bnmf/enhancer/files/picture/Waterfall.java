package bnmf.enhancer.files.picture;

import bnmf.enhancer.pcm.PcmFormat;
import java.util.ArrayList;
import java.util.List;
import org.jtransforms.fft.FloatFFT_1D;

/** The spectra of a stream of any length, in bounded memory: when there are too many, neighbours are merged. */
public final class Waterfall {
    private static final int MAX_COLUMNS = 1600;
    private static final int MAX_ROWS = 513;

    private final int sampleRate;
    private final int channels;
    private final FloatFFT_1D fft;
    private final float[] window;
    private final float[][] frames;
    private final float[] work;
    private final int rows;

    /** Each holds the summed power of {@link #framesPerColumn} frames, but for the last. */
    private final List<float[]> columns = new ArrayList<>();

    private long framesPerColumn = 1;
    private long frameCount;
    private long sampleCount;
    private int filled;

    public Waterfall(PcmFormat format) {
        sampleRate = format.sampleRate();
        channels = format.channels();
        // From 20 to 40 ms.
        int size = Integer.highestOneBit(sampleRate / 25);
        fft = new FloatFFT_1D(size);
        window = new float[size];
        for (int n = 0; n < size; n++) {
            window[n] = (float) Math.pow(Math.sin(Math.PI * n / size), 2);
        }
        frames = new float[channels][size];
        work = new float[size];
        rows = Math.min(MAX_ROWS, size / 2);
    }

    /** Takes interleaved frames. The channels' powers are added, so that none cancels another. */
    public void add(float[] samples, int offset, int count) {
        for (int n = 0; n < count; n++) {
            for (int channel = 0; channel < channels; channel++) {
                float sample = samples[offset + n * channels + channel];
                frames[channel][filled] = Float.isFinite(sample) ? sample : 0;
            }
            if (++filled == window.length) {
                analyse();
            }
        }
        sampleCount += count;
    }

    /** Returns what has been taken so far, as a picture's panel. */
    public Spectrogram.Panel panel(String title) {
        float[][] magnitudes = new float[columns.size()][rows];
        for (int column = 0; column < magnitudes.length; column++) {
            long summed = Math.min(framesPerColumn, frameCount - column * framesPerColumn);
            for (int row = 0; row < rows; row++) {
                magnitudes[column][row] = (float) Math.sqrt(columns.get(column)[row] / summed);
            }
        }
        return new Spectrogram.Panel(
                title, magnitudes, rows, (double) rows * sampleRate / window.length, (double) sampleCount / sampleRate);
    }

    private void analyse() {
        if (frameCount++ % framesPerColumn == 0) {
            if (columns.size() == MAX_COLUMNS) {
                mergePairs();
            }
            columns.add(new float[rows]);
        }
        float[] column = columns.get(columns.size() - 1);
        filled = window.length / 2;
        for (float[] frame : frames) {
            for (int n = 0; n < work.length; n++) {
                work[n] = frame[n] * window[n];
            }
            fft.realForward(work);
            work[1] = 0;
            for (int row = 0; row < rows; row++) {
                column[row] += work[2 * row] * work[2 * row] + work[2 * row + 1] * work[2 * row + 1];
            }
            System.arraycopy(frame, filled, frame, 0, filled);
        }
    }

    private void mergePairs() {
        for (int column = 0; column < MAX_COLUMNS / 2; column++) {
            float[] second = columns.remove(column + 1);
            for (int row = 0; row < rows; row++) {
                columns.get(column)[row] += second[row];
            }
        }
        framesPerColumn *= 2;
    }
}
