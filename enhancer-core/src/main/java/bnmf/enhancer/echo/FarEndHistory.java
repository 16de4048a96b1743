package bnmf.enhancer.echo;

import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.RealFft;
import java.util.Arrays;

/**
 * The far end of the last three quarters of a second, as a spectrum for each block of 16 ms. Each is that of the block and
 * of what came before it, with no window, as overlap-save needs. The block of age 0 is the one that is being filled.
 */
final class FarEndHistory {
    static final int BLOCKS = DelayEstimator.LAGS + EchoPath.PARTITIONS;

    /** A block whose samples have less power, 80 dB under full scale, can leave no echo that matters. */
    private static final float SILENCE = 1e-8f;

    private final RealFft fft;
    private final float[] samples;
    private final int block;
    private final Distortion distortion;

    /** Each block as it was written, in 16 bits. The spectra are of what the loudspeaker makes of that. */
    private final short[][] written;

    private final Complex[] spectra = new Complex[BLOCKS];
    private final float[] powers = new float[BLOCKS];
    private int newest;
    private int filled;
    private int silentBlocks;

    FarEndHistory(FrameLayout layout, Distortion distortion) {
        this.distortion = distortion;
        written = new short[BLOCKS][layout.step()];
        fft = new RealFft(layout.fftSize());
        samples = new float[layout.fftSize()];
        block = layout.step();
        Arrays.setAll(spectra, age -> new Complex(layout.bins()));
        reset();
    }

    /** Takes so many samples from the queue: at most the rest of a block. */
    void take(FarEndQueue queue, int count) {
        if (filled == block) {
            System.arraycopy(samples, block, samples, 0, samples.length - block);
            Arrays.fill(samples, samples.length - block, samples.length, 0f);
            newest = (newest + 1) % BLOCKS;
            filled = 0;
        }
        int start = samples.length - block;
        queue.read(samples, start + filled, count);
        for (int n = filled; n < filled + count; n++) {
            written[newest][n] = (short) (Short.MAX_VALUE * Math.max(-1, Math.min(1, samples[start + n])));
            samples[start + n] = distortion.play(samples[start + n]);
        }
        filled += count;
        float power = 0;
        for (int n = start; n < start + filled; n++) {
            power += samples[n] * samples[n];
        }
        powers[newest] = power / block;
        silentBlocks = powers[newest] > SILENCE ? 0 : Math.min(silentBlocks + (filled == block ? 1 : 0), BLOCKS);
        if (filled == block) {
            transform();
        }
    }

    /** Brings the spectrum of age 0 up to date, with zeros for what has not come yet. */
    void transform() {
        fft.forward(samples);
        spectra[newest].copyFrom(fft.spectrum());
    }

    Complex spectrum(int age) {
        return spectra[(newest + BLOCKS - age) % BLOCKS];
    }

    /** Returns a block as it was written, with full scale at the largest short. */
    short[] written(int age) {
        return written[(newest + BLOCKS - age) % BLOCKS];
    }

    /** Returns the mean power of a block's own samples. */
    float power(int age) {
        return powers[(newest + BLOCKS - age) % BLOCKS];
    }

    boolean sounds(int age) {
        return power(age) > SILENCE;
    }

    /** Says whether all of it is silence, so that there can be no echo. */
    boolean isSilent() {
        return silentBlocks == BLOCKS;
    }

    void reset() {
        Arrays.fill(samples, 0f);
        Arrays.fill(powers, 0f);
        for (Complex spectrum : spectra) {
            spectrum.clear();
        }
        for (short[] samplesOfBlock : written) {
            Arrays.fill(samplesOfBlock, (short) 0);
        }
        filled = block;
        silentBlocks = BLOCKS;
    }
}
