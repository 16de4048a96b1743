package bnmf.enhancer.bench.training.data;

import static bnmf.enhancer.stft.Subbands.COUNT;

import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Subbands;
import java.util.Arrays;

/**
 * The truth of one frame, band by band, for speech at unit level. A band has one gain, so these three sums give the
 * exact error of any gains.
 *
 * @param noisy the power that the gain applies to
 * @param wanted the power of the wanted signal
 * @param cross the real part of the product of the two spectra
 * @param noisyBins the spectrum that the gains apply to, up to 8 kHz
 * @param wantedBins the same of the wanted signal
 */
@SuppressWarnings("ArrayRecordComponent")
public record Target(float[] noisy, float[] wanted, float[] cross, Complex noisyBins, Complex wantedBins) {
    /** What comes before a scene. */
    public static final Target SILENCE = of(new Complex(Spectra.BINS), new Complex(Spectra.BINS));

    /** A frame 21 dB under the speech's level is as likely to count as speech as not. */
    private static final double SPEECH_POWER = 0.008 * Spectra.BINS;

    /** Takes two spectra whose bins are 31.25 Hz apart. */
    public static Target of(Complex noisy, Complex wanted) {
        Target target = new Target(new float[COUNT], new float[COUNT], new float[COUNT], lowest(noisy), lowest(wanted));
        for (int b = 0; b < COUNT; b++) {
            int end = Math.min(noisy.real().length, Subbands.firstBin(b + 1));
            for (int k = Subbands.firstBin(b); k < end; k++) {
                target.noisy[b] += dot(noisy, noisy, k);
                target.wanted[b] += dot(wanted, wanted, k);
                target.cross[b] += dot(noisy, wanted, k);
            }
        }
        return target;
    }

    /** Returns how surely the frame counts as speech. What lies under 60 Hz is none. */
    public double speechProbability() {
        double ratio = Math.max(0, Sums.total(wanted) - wanted[0] - wanted[1]) / SPEECH_POWER;
        return ratio * ratio / (1 + ratio * ratio);
    }

    private static Complex lowest(Complex spectrum) {
        return new Complex(
                Arrays.copyOf(spectrum.real(), Spectra.BINS), Arrays.copyOf(spectrum.imaginary(), Spectra.BINS));
    }

    private static float dot(Complex one, Complex other, int k) {
        return one.real()[k] * other.real()[k] + one.imaginary()[k] * other.imaginary()[k];
    }
}
