package bnmf.enhancer.method;

import static bnmf.enhancer.stft.Spectra.PADDED_BINS;
import static bnmf.enhancer.stft.Spectra.TINY;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;

/**
 * One frame as a known background plus sources whose activations have flat priors. Unlike the HMM's own states, which expect
 * their noise to change slowly, such a source can start and stop within a frame.
 */
public final class Separation {
    /** The Poisson counts in a whole frame. With so many, the data decide. */
    private static final float COUNTS = 20_000;

    /** The share of the activations' starting point that comes from the last frame. */
    private static final float WARM_START = 0.3f;

    private static final float FLAT_MEAN = 1e9f;

    private final float[] ratio = Spectra.create();
    private final float[] whole = Spectra.create();

    /** Returns activations of a basis for {@link #infer}. */
    public static Activations sourceOf(Kernels kernels, Basis basis) {
        Activations source = new Activations(kernels, basis, 1);
        Arrays.fill(source.priorMean(), FLAT_MEAN);
        return source;
    }

    /** Infers the sources' activations, and returns the sum of their spectra and the background, in an array that it reuses. */
    public float[] infer(float[] magnitudes, float[] background, Activations[] sources, int iterations) {
        float total = Sums.total(magnitudes) + TINY;
        for (Activations source : sources) {
            float[] start = source.geometricMean();
            for (int i = 0; i < source.vectors(); i++) {
                start[i] =
                        WARM_START * source.mean()[i] + (1 - WARM_START) * total / (sources.length * source.vectors());
            }
        }
        add(background, sources);
        for (int iteration = 0; iteration < iterations; iteration++) {
            for (int k = 0; k < PADDED_BINS; k++) {
                ratio[k] = magnitudes[k] / whole[k];
            }
            for (Activations source : sources) {
                source.update(ratio, COUNTS / total);
            }
            add(background, sources);
        }
        return whole;
    }

    private void add(float[] background, Activations[] sources) {
        for (int k = 0; k < PADDED_BINS; k++) {
            whole[k] = background[k] + TINY;
        }
        for (Activations source : sources) {
            source.explain();
            Spectra.add(1, source.spectrum(), whole);
        }
    }
}
