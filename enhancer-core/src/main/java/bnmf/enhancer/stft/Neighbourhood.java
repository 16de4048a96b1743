package bnmf.enhancer.stft;

import static bnmf.enhancer.stft.Subbands.SINGLE;

import java.util.Arrays;

/**
 * The last three frames of one channel under 4 kHz, from which a {@link Filter} takes each bin's neighbours. Their phases are
 * turned to the time of the frame that is synthesised, so a steady tone at a bin's own frequency has one phase in them all.
 */
public final class Neighbourhood {
    private static final int FRAMES = 3;

    /** The highest bin has neighbours above it. */
    private static final int KEPT_BINS = SINGLE + 2;

    private final Complex advance;
    private final boolean looksAhead;

    /** The newest first. */
    private final Complex[] frames = new Complex[FRAMES];

    private final Complex shifted = new Complex(SINGLE);

    public Neighbourhood(FrameLayout layout) {
        advance = layout.advance(KEPT_BINS);
        looksAhead = layout.framesAhead() > 0;
        Arrays.setAll(frames, age -> new Complex(KEPT_BINS));
    }

    /** Takes in the next frame's spectrum on the models' bins. */
    public void add(Complex spectrum) {
        Complex newest = frames[FRAMES - 1];
        for (int age = FRAMES - 1; age > 0; age--) {
            frames[age] = frames[age - 1];
            frames[age].multiply(advance);
        }
        frames[0] = newest;
        if (looksAhead) {
            newest.setConjugateProduct(spectrum, advance);
        } else {
            newest.copyFrom(spectrum);
        }
    }

    /** Returns for each bin the one that lies so many bins up, in a frame of some age. It is valid until the next call. */
    public Complex neighbours(int age, int up) {
        shift(frames[age].real(), up, shifted.real());
        shift(frames[age].imaginary(), up, shifted.imaginary());
        return shifted;
    }

    /** Returns the bins of the frame that is synthesised, in the same way. */
    public Complex own() {
        return neighbours(looksAhead ? 1 : 0, 0);
    }

    /** Becomes silence. */
    public void reset() {
        for (Complex frame : frames) {
            frame.clear();
        }
    }

    private static void shift(float[] bins, int up, float[] out) {
        int missing = Math.max(0, -up);
        Arrays.fill(out, 0, missing, 0f);
        System.arraycopy(bins, missing + up, out, missing, SINGLE - missing);
    }
}
