package bnmf.enhancer.stft;

import static bnmf.enhancer.stft.Spectra.BINS;

import bnmf.enhancer.kernel.Shared;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Carries a spectrum from the bins of any rate to the models' bins and the top bands, and gains back. */
public final class BinMap {
    private static final Shared<BinMap> SHARED = new Shared<>();

    private final int bins;
    private final int heardBins;
    private final int heardBands;

    /** The spacing of the models' bins over that of the layout's. It is at least one. */
    private final float ratio;

    private final @Nullable BinInterpolator interpolator;

    /** Where each top band starts among the layout's bins, and where the last ends. Those not heard are empty. */
    private final int[] topEdges = new int[Subbands.TOP + 1];

    /** Returns the map of a layout, which never changes. */
    public static BinMap of(FrameLayout layout) {
        return SHARED.get(List.of(layout), () -> new BinMap(layout));
    }

    private BinMap(FrameLayout layout) {
        bins = layout.bins();
        ratio = (float) ((double) Spectra.SAMPLE_RATE / Spectra.FRAME_SIZE * layout.fftSize() / layout.sampleRate());
        heardBins = Math.min(BINS, (int) ((bins - 1) / ratio) + 1);
        interpolator = ratio == 1 ? null : new BinInterpolator(layout, heardBins, ratio);
        for (int b = 0; b < topEdges.length; b++) {
            topEdges[b] = Math.min(bins, (int) ((Subbands.firstBin(Subbands.MODELLED + b) - 1) * ratio) + 1);
        }
        heardBands = (int) IntStream.range(0, Subbands.COUNT)
                .filter(b -> Subbands.firstBin(b) * ratio < bins - 1)
                .count();
    }

    /** Returns how many of the models' bins lie under the layout's Nyquist frequency. */
    public int heardBins() {
        return heardBins;
    }

    /** Returns how many of the {@link Subbands} start under it. */
    public int heardBands() {
        return heardBands;
    }

    /** Gives a spectrum at the models' bins. Those that are not heard stay as they are. */
    public void toModel(Complex spectrum, Complex model) {
        if (interpolator != null) {
            interpolator.interpolate(spectrum, model.real(), model.imaginary());
        } else {
            System.arraycopy(spectrum.real(), 0, model.real(), 0, heardBins);
            System.arraycopy(spectrum.imaginary(), 0, model.imaginary(), 0, heardBins);
        }
    }

    /** Adds values at the first of the models' bins to a spectrum at the layout's. */
    public void addFromModel(Complex model, Complex spectrum) {
        if (interpolator != null) {
            interpolator.addBack(model, spectrum);
        } else {
            for (int k = 0; k < Math.min(model.real().length, heardBins); k++) {
                spectrum.real()[k] += model.real()[k];
                spectrum.imaginary()[k] += model.imaginary()[k];
            }
        }
    }

    /** Adds the mean power of a bin in each top band of the frame that a transform holds, times a weight. */
    void addTopPower(Stft stft, float weight, float[] power) {
        for (int b = 0; b < Subbands.TOP && topEdges[b] < bins; b++) {
            float sum = 0;
            for (int k = topEdges[b]; k < topEdges[b + 1]; k++) {
                sum += stft.power(k);
            }
            power[b] += weight * sum / (topEdges[b + 1] - topEdges[b]);
        }
    }

    /** Gives a gain for each of the layout's bins. Ultrasound gets that of the last band. */
    public void fromModel(FullSpectrum model, float[] gains) {
        float[] low = model.bins();
        if (ratio == 1) {
            System.arraycopy(low, 0, gains, 0, topEdges[0]);
        } else {
            for (int k = 0; k < topEdges[0]; k++) {
                float position = k / ratio;
                int below = Math.min((int) position, BINS - 2);
                gains[k] = low[below] + (position - below) * (low[below + 1] - low[below]);
            }
        }
        for (int b = 0; b < Subbands.TOP; b++) {
            Arrays.fill(gains, topEdges[b], b == Subbands.TOP - 1 ? bins : topEdges[b + 1], model.top()[b]);
        }
    }
}
