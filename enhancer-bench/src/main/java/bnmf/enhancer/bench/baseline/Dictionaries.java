package bnmf.enhancer.bench.baseline;

import static bnmf.enhancer.stft.Spectra.BINS;
import static bnmf.enhancer.stft.Spectra.PADDED_BINS;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.method.Basis;
import bnmf.enhancer.method.train.KlNmf;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.model.SourceModel.Kind;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;

/** Point estimates, kept as models whose posteriors have no spread so that they share the models' files and kernels. */
public final class Dictionaries {
    private static final float CERTAIN = 1e6f;

    private Dictionaries() {}

    /** Trains a dictionary by KL-NMF on frames, one to a row. Its vectors each sum to one. */
    public static float[][] train(DMatrixRMaj frames, int vectors, int iterations, long seed) {
        KlNmf nmf = new KlNmf(frames, vectors, new Random(seed));
        for (int iteration = 0; iteration < iterations; iteration++) {
            nmf.iterate();
        }
        float[][] rows = new float[vectors][BINS];
        for (int i = 0; i < vectors; i++) {
            for (int k = 0; k < BINS; k++) {
                rows[i][k] = (float) Math.max(1e-9, nmf.basis().get(i, k));
            }
        }
        return rows;
    }

    /** Wraps rows of positive numbers. */
    public static SourceModel toModel(String name, float[][] rows) {
        float[][] shapes = new float[rows.length][];
        Arrays.fill(shapes, filled(rows[0].length, CERTAIN));
        return new SourceModel(Kind.NOISE, name, Spectra.SAMPLE_RATE, rows, shapes, filled(rows.length, 1), 1);
    }

    static Basis basis(Kernels kernels, IntFunction<float[]> rows, int from, int count) {
        Basis basis = new Basis(kernels, count, BINS);
        for (int i = 0; i < count; i++) {
            basis.set(i, rows.apply(from + i), filled(PADDED_BINS, CERTAIN));
        }
        return basis;
    }

    private static float[] filled(int length, float value) {
        float[] values = new float[length];
        Arrays.fill(values, value);
        return values;
    }
}
