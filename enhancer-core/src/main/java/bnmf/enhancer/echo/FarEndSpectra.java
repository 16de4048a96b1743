package bnmf.enhancer.echo;

import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.RealFft;
import java.util.Arrays;

/**
 * What the loudspeaker has played into each partition of the {@link EchoPath}: the far end from the echo's delay on, as the
 * {@link Distortion} leaves it. A spectrum is that of a block and of what came before it, with no window, as overlap-save
 * needs.
 */
final class FarEndSpectra {
    private final FarEndHistory history;
    private final Distortion distortion;
    private final RealFft fft;
    private final float[] samples;
    private final int block;
    private final Complex[] partitions = new Complex[EchoPath.PARTITIONS];

    /** The age, in the history, of the first partition's block. */
    private int offset;

    /** Creates spectra that are made by a transform which others use too. */
    FarEndSpectra(FrameLayout layout, FarEndHistory history, Distortion distortion, RealFft fft) {
        this.history = history;
        this.distortion = distortion;
        this.fft = fft;
        samples = new float[layout.fftSize()];
        block = layout.step();
        Arrays.setAll(partitions, partition -> new Complex(EchoPath.binsOf(partition, layout)));
    }

    /** Makes all spectra anew, with the first partition at this age. */
    void moveTo(int age) {
        for (offset = age + partitions.length + samples.length / block; offset > age; ) {
            offset--;
            advance();
        }
    }

    /** Takes note that the history has gained a block on the microphone. */
    void slip() {
        offset++;
    }

    /** Follows the history to its next block. */
    void advance() {
        int narrow = EchoPath.WIDE_PARTITIONS;
        Complex leaving = rotate(0, narrow);
        rotate(narrow, partitions.length).copyFrom(leaving);
        System.arraycopy(samples, block, samples, 0, samples.length - block);
        renewFirst();
    }

    /** Brings the first partition up to date with a block that is still being filled. */
    void renewFirst() {
        history.copy(offset, samples, samples.length - block);
        distortion.play(samples, samples.length - block);
        fft.forward(samples);
        partitions[0].copyFrom(fft.spectrum());
    }

    int offset() {
        return offset;
    }

    Complex spectrum(int partition) {
        return partitions[partition];
    }

    /** Adds the squared magnitudes for a block of some age. Unless it is among the partitions, that takes a transform. */
    void addPower(int age, boolean placed, float[] power) {
        if (placed) {
            spectrum(age - offset).addPowerTo(power);
            return;
        }
        Arrays.fill(samples, 0f);
        for (int back = 0; back < samples.length / block; back++) {
            history.copy(age + back, samples, samples.length - (back + 1) * block);
        }
        fft.forward(samples);
        fft.spectrum().addPowerTo(power);
    }

    boolean sounds(int partition) {
        return history.sounds(offset + partition);
    }

    /** Copies a partition's block as it was written, before any distortion, into an array. */
    void copyWritten(int partition, float[] to) {
        history.copy(offset + partition, to, 0);
    }

    /** Makes the last of a range of partitions its first, and returns it. */
    private Complex rotate(int from, int to) {
        Complex last = partitions[to - 1];
        System.arraycopy(partitions, from, partitions, from + 1, to - 1 - from);
        partitions[from] = last;
        return last;
    }
}
