package bnmf.enhancer.bench.training.loss;

import static bnmf.enhancer.stft.Subbands.SINGLE;

import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.bench.training.data.Chunk;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.Filter;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Neighbourhood;
import bnmf.enhancer.stft.Spectra;
import java.util.stream.Stream;

/** Runs the product's {@link Filter} over a chunk, and takes the loss's slopes back to the network's outputs. */
final class Filtering {
    /** How many frames before the newest it is for. */
    final int lag;

    /** Each frame's spectrum with its bins' neighbours added, which the gains apply to. */
    final Complex[] spectra;

    private final Filter filter;
    private final Neighbourhood around;
    private final Complex added = new Complex(SINGLE);
    private final Complex weightSlopes = new Complex(SINGLE);

    Filtering(Kernels kernels, FrameLayout layout, int tableSize, int frames) {
        lag = layout.framesAhead();
        filter = new Filter(kernels, tableSize);
        around = new Neighbourhood(layout);
        spectra = Stream.generate(() -> new Complex(Spectra.BINS)).limit(frames).toArray(Complex[]::new);
    }

    /** Sets the spectra, and gives each frame's gains. */
    void apply(float[][] logOdds, float[][] tables, Chunk truth, float[][] gains) {
        start(truth);
        for (int t = 0; t < spectra.length; t++) {
            around.add(truth.at(t).noisyBins());
            filter.set(logOdds[t], tables[t]);
            filter.sumNeighbours(around, added);
            spectra[t].copyFrom(truth.at(t - lag).noisyBins());
            Waves.add(spectra[t].real(), added.real(), 0, 1);
            Waves.add(spectra[t].imaginary(), added.imaginary(), 0, 1);
            System.arraycopy(filter.gains, 0, gains[t], 0, filter.gains.length);
        }
    }

    /** Replaces the weights in each table with their slopes, given those for the spectra with the gains on them. */
    void passToWeights(Complex[] slopes, float[][] gains, Chunk truth, float[][] tables) {
        start(truth);
        for (int t = 0; t < spectra.length; t++) {
            around.add(truth.at(t).noisyBins());
            added.copyFrom(slopes[t]);
            added.scale(gains[t]);
            added.scale(Filter.WEIGHT_SCALE);
            for (int n = 0; n < filter.taps(); n++) {
                Filter.Tap tap = Filter.TAPS.get(n);
                weightSlopes.setConjugateProduct(added, around.neighbours(tap.age(), tap.up()));
                putColumns(weightSlopes.real(), weightSlopes.imaginary(), Filter.FIRST_WEIGHT + 2 * n, tables[t]);
            }
        }
    }

    /** Replaces a frame's log-odds, and its table's corrections of them, with their slopes, given those for the corrected ones. */
    static void passToLogOdds(float[] slopes, float[] logOdds, float[] table) {
        int width = table.length / SINGLE;
        for (int k = 0, at = 0; k < SINGLE; k++, at += width) {
            float factor = 1 + Filter.FACTOR_SCALE * table[at + 1];
            table[at] = Filter.OFFSET_SCALE * slopes[k];
            table[at + 1] = Filter.FACTOR_SCALE * logOdds[k] * slopes[k];
            logOdds[k] = factor * slopes[k];
        }
        System.arraycopy(slopes, SINGLE, logOdds, SINGLE, slopes.length - SINGLE);
    }

    private void start(Chunk truth) {
        for (int t = -Chunk.HISTORY; t < 0; t++) {
            around.add(truth.at(t).noisyBins());
        }
    }

    private static void putColumns(float[] real, float[] imaginary, int first, float[] table) {
        int width = table.length / SINGLE;
        for (int k = 0, at = first; k < SINGLE; k++, at += width) {
            table[at] = real[k];
            table[at + 1] = imaginary[k];
        }
    }
}
