package bnmf.enhancer.engine;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.stft.BinMap;
import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.Filter;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.FullSpectrum;
import bnmf.enhancer.stft.Neighbourhood;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Subbands;
import java.util.Arrays;

/**
 * Applies a frame's {@link Filter} to the spectrum of each channel, at any rate. A limit on attenuation mixes the input back
 * in, so with none the input comes back.
 */
final class FilterSynthesis {
    /** Whatever a network asks for, the bins under 4 kHz together come out no more than 1 dB louder than they came in. */
    private static final float MOST_POWER = 1.26f;

    private final BinMap map;
    private final Neighbourhood[] around;
    private final Complex modelBins = new Complex(Spectra.PADDED_BINS);
    private final Complex added = new Complex(Subbands.SINGLE);
    private final float[] addedGains = new float[Subbands.SINGLE];
    private final float[] bandGains = new float[Subbands.COUNT];
    private final FullSpectrum gains = new FullSpectrum();

    FilterSynthesis(FrameLayout layout, int channels) {
        map = BinMap.of(layout);
        around = new Neighbourhood[channels];
        Arrays.setAll(around, channel -> new Neighbourhood(layout));
    }

    /** Takes in a channel's newest spectrum, also while there is no filter. */
    void hear(int channel, Complex spectrum) {
        map.toModel(spectrum, modelBins);
        around[channel].add(modelBins);
    }

    /** Returns the filter's gains, mixed with the input as the frame's limit has it. */
    FullSpectrum gainsOf(Filter filter, Frame frame) {
        float least = frame.leastGain;
        for (int b = 0; b < bandGains.length; b++) {
            bandGains[b] = (1 - least) * (1 - filter.spared[b]) * filter.gains[b];
        }
        System.arraycopy(bandGains, 0, addedGains, 0, addedGains.length);
        for (int b = 0; b < bandGains.length; b++) {
            bandGains[b] += least + (1 - least) * filter.spared[b];
        }
        Subbands.spread(bandGains, gains.bins(), gains.top());
        return gains;
    }

    /** Adds each bin's neighbours to a channel's spectrum, which has those gains on it. */
    void addNeighbours(Filter filter, int channel, Complex spectrum) {
        filter.sumNeighbours(around[channel], added);
        added.scale(addedGains);
        added.scale(allowedShare(around[channel].own()));
        map.addFromModel(added, spectrum);
    }

    void reset() {
        for (Neighbourhood channel : around) {
            channel.reset();
        }
    }

    /** The output's power is a quadratic in the share of the neighbours that is added. */
    private float allowedShare(Complex own) {
        double most = MOST_POWER * dot(own, own);
        own.scale(bandGains);
        double room = Math.max(0, most - dot(own, own));
        double across = dot(own, added);
        double power = dot(added, added);
        if (power + 2 * across <= room) {
            return 1;
        }
        return (float) Math.max(0, (Math.sqrt(across * across + power * room) - across) / (power + Float.MIN_NORMAL));
    }

    private static double dot(Complex one, Complex other) {
        return (double) Sums.dot(one.real(), other.real()) + Sums.dot(one.imaginary(), other.imaginary());
    }
}
