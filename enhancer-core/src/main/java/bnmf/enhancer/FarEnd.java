package bnmf.enhancer;

import bnmf.enhancer.echo.EchoCanceller;
import bnmf.enhancer.echo.EchoSuppressor;
import bnmf.enhancer.engine.Pcm16;

/**
 * Where an enhancer that cancels echo is told what the loudspeaker plays. Give it each block as that goes to the
 * loudspeaker, at the enhancer's rate. The echo may then come up to half a second later.
 *
 * <p>One thread at a time may call {@code play}, while another runs the enhancer. It takes no lock and allocates nothing.
 * Blocks may have any size, and channels are interleaved and mixed down. What has not come in time counts as silence, and what is
 * more than a quarter of a second ahead of the microphone may be dropped.
 */
public final class FarEnd {
    private static final int PIECE = 256;

    private final EchoCanceller canceller;
    private final EchoSuppressor suppressor;
    private final int channels;
    private final float[] piece;

    FarEnd(EchoSuppressor suppressor, int channels) {
        this.suppressor = suppressor;
        this.channels = channels;
        canceller = suppressor.canceller();
        piece = new float[PIECE / channels * channels];
    }

    /** Takes a block with full scale at 1. */
    public void play(float[] block) {
        play(block, 0, block.length);
    }

    /**
     * Takes so many values. One that is not finite counts as zero.
     *
     * @throws IllegalArgumentException if the range is outside the array, or does not hold whole samples of all channels
     */
    public void play(float[] samples, int offset, int count) {
        Blocks.checkRange(offset, count, samples.length);
        Blocks.checkWhole(count, channels);
        canceller.farEnd().write(samples, offset, count / channels, channels);
    }

    /** Takes a block of 16-bit values. */
    public void play(short[] block) {
        play(block, 0, block.length);
    }

    /**
     * Takes so many 16-bit values.
     *
     * @throws IllegalArgumentException if the range is outside the array, or does not hold whole samples of all channels
     */
    public void play(short[] samples, int offset, int count) {
        Blocks.checkRange(offset, count, samples.length);
        Blocks.checkWhole(count, channels);
        for (int done = 0; done < count; done += piece.length) {
            int size = Math.min(piece.length, count - done);
            Pcm16.decode(samples, offset + done, piece, size);
            play(piece, 0, size);
        }
    }

    /** Takes a block of signed, 16-bit, little-endian PCM. */
    public void play(byte[] block) {
        play(block, 0, block.length);
    }

    /**
     * Takes so many bytes of signed, 16-bit, little-endian PCM.
     *
     * @throws IllegalArgumentException if the range is outside the array, or does not hold whole samples of all channels
     */
    public void play(byte[] samples, int offset, int bytes) {
        Blocks.checkRange(offset, bytes, samples.length);
        int count = Blocks.valuesIn(bytes, channels);
        for (int done = 0; done < count; done += piece.length) {
            int size = Math.min(piece.length, count - done);
            Pcm16.decode(samples, offset + Short.BYTES * done, piece, size);
            play(piece, 0, size);
        }
    }

    /** Returns by how many samples the echo follows what is played, or -1 while none has been found. Any thread may call it. */
    public int echoDelay() {
        return canceller.delaySamples();
    }

    /**
     * Returns by how many decibels the microphone's sound has been lowered in about the last second with an echo, before any
     * noise is taken out. A near talker, who is kept, makes it less. Any thread may call it.
     */
    public double echoReduction() {
        return 10 * Math.log10(suppressor.reduction());
    }
}
