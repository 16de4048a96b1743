package bnmf.enhancer.bench.training.loss;

import static bnmf.enhancer.stft.Spectra.FRAME_SIZE;
import static bnmf.enhancer.stft.Spectra.HOP;
import static bnmf.enhancer.stft.Subbands.MODELLED;
import static bnmf.enhancer.stft.Subbands.SINGLE;

import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.bench.training.data.Target;
import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.RealFft;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Subbands;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Lets the loss hear the sound that comes out, under 8 kHz. Overlap-add smears each gain over its neighbours in time and
 * frequency, so the output's spectrum is not the gains times the input's (Wisdom et al., 2019). Synthesis and analysis together
 * are an orthogonal projection, so the slopes go back the same way.
 */
final class Resynthesis {
    /** The bin at 8 kHz has no phase here, and is left out. */
    private static final int BINS = Spectra.BINS - 1;

    private static final int MIDDLE_WIDTH = Subbands.firstBin(SINGLE + 1) - SINGLE;

    private final RealFft fft = new RealFft(FRAME_SIZE);
    private final float[] window = new float[FRAME_SIZE];
    private final Complex[] spectra;
    private final Complex[] edges = {new Complex(BINS), new Complex(BINS)};
    private final float[][] sounds;
    private final float[] joined = new float[FRAME_SIZE];
    private final float[] byBin = new float[BINS];
    private final float[] otherByBin = new float[BINS];

    Resynthesis(int frames) {
        spectra = Stream.generate(() -> new Complex(BINS)).limit(frames).toArray(Complex[]::new);
        sounds = new float[frames][FRAME_SIZE];
        for (int n = 0; n < FRAME_SIZE; n++) {
            window[n] = (float) (StrictMath.sin(Math.PI * n / FRAME_SIZE) / Math.sqrt(HOP));
        }
    }

    /**
     * Replaces the estimates of the bands under 8 kHz with what gains make of some spectra. The first and last frames lack a
     * neighbour, and are not smeared.
     */
    void hear(float[][] gains, Complex[] inputs, Target[] targets, Estimate[] estimates) {
        for (int t = 0; t < spectra.length; t++) {
            spread(gains[t], byBin);
            weigh(inputs[t], byBin, spectra[t]);
        }
        project(1);
        for (int t = 0; t < spectra.length; t++) {
            gather(spectra[t], spectra[t], estimates[t].power);
            gather(spectra[t], targets[t].wantedBins(), estimates[t].cross);
        }
    }

    /** Replaces the slopes for the gains of those bands, and returns those for each frame's spectrum with its gains on it. */
    Complex[] passBack(Complex[] inputs, Target[] targets, Estimate[] estimates) {
        int last = spectra.length - 1;
        for (int t = 0; t <= last; t++) {
            spread(estimates[t].powerSlopes, byBin);
            spread(estimates[t].crossSlopes, otherByBin);
            toSlopes(spectra[t].real(), targets[t].wantedBins().real());
            toSlopes(spectra[t].imaginary(), targets[t].wantedBins().imaginary());
        }
        for (int n = 0; n < edges.length; n++) {
            edges[n].clear();
            edges[n].swap(spectra[n * last]);
        }
        project(0);
        for (int n = 0; n < edges.length; n++) {
            Waves.add(spectra[n * last].real(), edges[n].real(), 0, 1);
            Waves.add(spectra[n * last].imaginary(), edges[n].imaginary(), 0, 1);
        }
        for (int t = 0; t <= last; t++) {
            gather(spectra[t], inputs[t], estimates[t].gainSlopes);
        }
        return spectra;
    }

    private void toSlopes(float[] output, float[] wanted) {
        for (int k = 0; k < BINS; k++) {
            output[k] = 2 * byBin[k] * output[k] + otherByBin[k] * wanted[k];
        }
    }

    /**
     * Leaves so many frames at either end as they are. The bin at 0 Hz counts half as much as the others in a real signal, which
     * would spoil the symmetry, so it is passed by.
     */
    private void project(int margin) {
        Complex bins = fft.spectrum();
        for (int t = 0; t < spectra.length; t++) {
            copy(spectra[t], bins);
            bins.real()[0] = 0;
            bins.real()[BINS] = 0;
            fft.inverse(0, sounds[t]);
            applyWindow(sounds[t]);
        }
        for (int t = margin; t < spectra.length - margin; t++) {
            System.arraycopy(sounds[t], 0, joined, 0, FRAME_SIZE);
            for (int n = 0; n < HOP && t > 0; n++) {
                joined[n] += sounds[t - 1][HOP + n];
            }
            for (int n = 0; n < HOP && t + 1 < spectra.length; n++) {
                joined[HOP + n] += sounds[t + 1][n];
            }
            applyWindow(joined);
            fft.forward(joined);
            copy(bins, spectra[t]);
        }
    }

    private void applyWindow(float[] sound) {
        for (int n = 0; n < FRAME_SIZE; n++) {
            sound[n] *= window[n];
        }
    }

    private static void copy(Complex from, Complex to) {
        System.arraycopy(from.real(), 1, to.real(), 1, BINS - 1);
        System.arraycopy(from.imaginary(), 1, to.imaginary(), 1, BINS - 1);
    }

    private static void weigh(Complex spectrum, float[] factors, Complex out) {
        for (int k = 0; k < BINS; k++) {
            out.real()[k] = factors[k] * spectrum.real()[k];
            out.imaginary()[k] = factors[k] * spectrum.imaginary()[k];
        }
    }

    private static void spread(float[] bands, float[] bins) {
        System.arraycopy(bands, 0, bins, 0, SINGLE);
        for (int b = SINGLE, k = SINGLE; b < MODELLED; b++, k += MIDDLE_WIDTH) {
            Arrays.fill(bins, k, k + MIDDLE_WIDTH, bands[b]);
        }
    }

    /** Gives each band the real part of the product of two spectra. */
    private void gather(Complex one, Complex other, float[] bands) {
        for (int k = 0; k < BINS; k++) {
            byBin[k] = one.real()[k] * other.real()[k] + one.imaginary()[k] * other.imaginary()[k];
        }
        System.arraycopy(byBin, 0, bands, 0, SINGLE);
        for (int b = SINGLE, k = SINGLE; b < MODELLED; b++, k += MIDDLE_WIDTH) {
            bands[b] = byBin[k] + byBin[k + 1] + byBin[k + 2] + byBin[k + 3];
        }
    }
}
