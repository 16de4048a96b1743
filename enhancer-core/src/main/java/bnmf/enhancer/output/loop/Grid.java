package bnmf.enhancer.output.loop;

import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Spectra;

/** The times and frequencies at which a loop is looked for: blocks of 16 ms, at about 16 kHz. */
final class Grid {
    private static final double LOWEST_HERTZ = 90;
    private static final double HIGHEST_HERTZ = 7900;

    /** So many of the stream's samples are summed into one. What folds down from above comes back through a loop too. */
    final int stride;

    final int block;
    final int size;
    final int firstBin;
    final int bins;
    final double rate;

    Grid(FrameLayout layout) {
        int most = Math.max(1, layout.sampleRate() / Spectra.SAMPLE_RATE);
        while (layout.step() % most != 0) {
            most--;
        }
        stride = most;
        block = layout.step() / stride;
        size = Integer.highestOneBit(4 * block - 1);
        rate = (double) layout.sampleRate() / stride;
        firstBin = (int) Math.ceil(LOWEST_HERTZ * size / rate);
        bins = (Math.min(size / 2, (int) (HIGHEST_HERTZ * size / rate)) - firstBin) / 4 * 4;
    }

    int samples(double seconds) {
        return (int) Math.round(seconds * rate);
    }
}
