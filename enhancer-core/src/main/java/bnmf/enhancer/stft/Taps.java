package bnmf.enhancer.stft;

import java.util.Arrays;

/**
 * A complex filter for each of the models' lowest bins, over this frame and the ones before it. What it gives is added to
 * what the bin's gain lets through. A tap takes its frame as if that had been turned on to the present at the bin's own
 * frequency, so equal taps pass a tone at the centre of any bin.
 */
public final class Taps {
    /** The frames that it spans. */
    public static final int FRAMES = 4;

    /** It ends at 4 kHz. */
    public static final int BINS = Subbands.SINGLE;

    /** By age in frames, a tap for each bin. */
    public final Complex[] byAge = new Complex[FRAMES];

    /** A factor on all taps. At zero they are not read. */
    public float weight;

    public Taps() {
        Arrays.setAll(byAge, age -> new Complex(BINS + 1));
    }
}
