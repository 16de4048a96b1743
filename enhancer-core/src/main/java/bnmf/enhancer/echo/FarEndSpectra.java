package bnmf.enhancer.echo;

import static bnmf.enhancer.echo.EchoPath.PARTITIONS;
import static bnmf.enhancer.echo.FarEndHistory.BOTH;

import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.RealFft;
import java.util.Arrays;

/**
 * What each loudspeaker has played into each partition of the {@link EchoPath}: the far end from the echo's delay on, as the
 * {@link Distortion} leaves it. A spectrum is that of a block and of what came before it, with no window, as overlap-save
 * needs.
 */
final class FarEndSpectra {
    private final FrameLayout layout;
    private final FarEndHistory history;
    private final Distortion distortion;
    private final RealFft fft;
    private final int block;
    private final float[] scratch;

    /** By side, its newest samples, and its partitions one side after the other. */
    private final float[][] samples = new float[2][0];

    private final Complex[] partitions = new Complex[2 * PARTITIONS];
    private int sides = 1;

    /** The age, in the history, of the first partition's block. */
    private int offset;

    /** Creates spectra that are made by a transform which others use too. */
    FarEndSpectra(FrameLayout layout, FarEndHistory history, Distortion distortion, RealFft fft) {
        this.layout = layout;
        this.history = history;
        this.distortion = distortion;
        this.fft = fft;
        block = layout.step();
        scratch = new float[layout.fftSize()];
        allocate(0);
    }

    /** Makes room for a side. */
    void allocate(int side) {
        samples[side] = new float[layout.fftSize()];
        for (int p = 0; p < PARTITIONS; p++) {
            partitions[side * PARTITIONS + p] = new Complex(EchoPath.binsOf(p, layout));
        }
    }

    /** Makes all spectra anew, for one side or two, with the first partition at this age. */
    void moveTo(int age, int newSides) {
        sides = newSides;
        for (offset = age + PARTITIONS + scratch.length / block; offset > age; ) {
            offset--;
            advance();
        }
    }

    /** Follows the history to its next block. */
    void advance() {
        for (int side = 0; side < sides; side++) {
            int narrow = side * PARTITIONS + EchoPath.WIDE_PARTITIONS;
            Complex leaving = rotate(side * PARTITIONS, narrow);
            rotate(narrow, (side + 1) * PARTITIONS).copyFrom(leaving);
            System.arraycopy(samples[side], block, samples[side], 0, scratch.length - block);
        }
        renewFirst();
    }

    /** Brings the first partition up to date with a block that is still being filled. */
    void renewFirst() {
        for (int side = 0; side < sides; side++) {
            history.copy(sides == 1 ? BOTH : side, offset, samples[side], scratch.length - block);
            distortion.play(samples[side], scratch.length - block);
            fft.forward(samples[side]);
            partitions[side * PARTITIONS].copyFrom(fft.spectrum());
        }
    }

    int offset() {
        return offset;
    }

    int sides() {
        return sides;
    }

    Complex spectrum(int partition) {
        return partitions[partition];
    }

    /** Adds the squared magnitudes for a block of some age. Unless it is among the partitions, that takes a transform. */
    void addPower(int age, boolean placed, float[] power) {
        if (placed && age >= offset && age < offset + EchoPath.WIDE_PARTITIONS) {
            for (int side = 0; side < sides; side++) {
                spectrum(side * PARTITIONS + age - offset).addPowerTo(power);
            }
            return;
        }
        Arrays.fill(scratch, 0f);
        for (int back = 0; back < scratch.length / block; back++) {
            history.copy(BOTH, age + back, scratch, scratch.length - (back + 1) * block);
        }
        fft.forward(scratch);
        fft.spectrum().addPowerTo(power);
    }

    boolean sounds(int partition) {
        return history.sounds(offset + partition % PARTITIONS);
    }

    /** Copies a block of a partition, or so many before it, as it was written and before any distortion. */
    void copyWritten(int partition, int back, float[] to) {
        history.copy(sides == 1 ? BOTH : partition / PARTITIONS, offset + partition % PARTITIONS + back, to, 0);
    }

    /** Makes the last of a range of partitions its first, and returns it. */
    private Complex rotate(int from, int to) {
        Complex last = partitions[to - 1];
        System.arraycopy(partitions, from, partitions, from + 1, to - 1 - from);
        partitions[from] = last;
        return last;
    }
}
