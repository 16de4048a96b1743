package bnmf.enhancer.bench.training.data;

import static bnmf.enhancer.stft.Subbands.COUNT;

import bnmf.enhancer.stft.Subbands;

/**
 * The truth of one frame, band by band, for speech at unit level. A band has one gain, so these three sums give the
 * exact error of any gains.
 *
 * @param noisy the power that the gain applies to
 * @param wanted the power of the wanted signal
 * @param cross the real part of the product of the two spectra
 */
@SuppressWarnings("ArrayRecordComponent")
public record Target(float[] noisy, float[] wanted, float[] cross) {
    /** Takes two spectra whose bins are 31.25 Hz apart, as pairs of real and imaginary parts. */
    public static Target of(float[] noisy, float[] wanted) {
        Target target = new Target(new float[COUNT], new float[COUNT], new float[COUNT]);
        for (int b = 0; b < COUNT; b++) {
            int end = Math.min(noisy.length, 2 * Subbands.firstBin(b + 1));
            for (int at = 2 * Subbands.firstBin(b); at < end; at++) {
                target.noisy[b] += noisy[at] * noisy[at];
                target.wanted[b] += wanted[at] * wanted[at];
                target.cross[b] += noisy[at] * wanted[at];
            }
        }
        return target;
    }
}
