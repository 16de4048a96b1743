package bnmf.enhancer;

import bnmf.enhancer.echo.EchoCanceller;
import bnmf.enhancer.echo.EchoSuppressor;
import bnmf.enhancer.engine.Pcm16;
import bnmf.enhancer.rate.InterleavedResampler;
import bnmf.enhancer.settings.EchoState;
import org.jspecify.annotations.Nullable;

/**
 * Where an enhancer that cancels echo is told what the loudspeaker plays. Give it each block as that goes to the player, whether
 * as paced packets or as whole sentences, up to two minutes ahead. The echo may then come up to two seconds later.
 *
 * <p>Each block is taken to follow on the last, even if it is a quarter of a second late. After a longer pause, or after
 * {@link #clear}, it is taken to start at once.
 *
 * <p>One thread at a time may call {@code play} and {@code clear}, while another runs the enhancer. They take no lock, and
 * allocate only when the far end is further ahead, or its echo later, than ever before. Blocks may have any size. Channels are
 * interleaved, and go to the left and the right loudspeaker in turn.
 */
public final class FarEnd {
    private static final int PIECE = 256;

    private final EchoCanceller canceller;
    private final EchoSuppressor suppressor;
    private final int channels;
    private final double ratio;
    private final float[] piece;
    private final @Nullable InterleavedResampler resampler;

    FarEnd(EchoSuppressor suppressor, int channels, int playedRate, int sampleRate) {
        this.suppressor = suppressor;
        this.channels = channels;
        canceller = suppressor.canceller();
        ratio = (double) sampleRate / playedRate;
        piece = new float[PIECE / channels * channels];
        resampler = playedRate == sampleRate ? null : new InterleavedResampler(playedRate, sampleRate, channels, PIECE);
        if (channels > 1) {
            canceller.allowStereo();
        }
    }

    /** Takes a block with full scale at 1. */
    public void play(float[] block) {
        play(block, 0, block.length);
    }

    /**
     * Takes so many values. One that is not finite counts as zero.
     *
     * @throws IllegalArgumentException if the range is outside the array, or does not hold whole samples of all channels
     * @throws IllegalStateException if it would end more than two minutes ahead; none of it is taken then
     */
    public void play(float[] samples, int offset, int count) {
        Blocks.checkRange(offset, count, samples.length);
        Blocks.checkWhole(count, channels);
        checkRoom(count);
        if (resampler == null) {
            canceller.farEnd().write(samples, offset, count / channels, channels);
            return;
        }
        for (int done = 0; done < count; done += PIECE * channels) {
            int frames = resampler.process(samples, offset + done, Math.min(PIECE, (count - done) / channels), 1);
            canceller.farEnd().write(resampler.output(), 0, frames, channels);
        }
    }

    /** Takes a block of 16-bit values. */
    public void play(short[] block) {
        play(block, 0, block.length);
    }

    /**
     * Takes so many 16-bit values.
     *
     * @throws IllegalArgumentException if the range is outside the array, or does not hold whole samples of all channels
     * @throws IllegalStateException if it would end more than two minutes ahead; none of it is taken then
     */
    public void play(short[] samples, int offset, int count) {
        Blocks.checkRange(offset, count, samples.length);
        Blocks.checkWhole(count, channels);
        checkRoom(count);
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
     * @throws IllegalStateException if it would end more than two minutes ahead; none of it is taken then
     */
    public void play(byte[] samples, int offset, int bytes) {
        Blocks.checkRange(offset, bytes, samples.length);
        int count = Blocks.valuesIn(bytes, channels);
        checkRoom(count);
        for (int done = 0; done < count; done += piece.length) {
            int size = Math.min(piece.length, count - done);
            Pcm16.decode(samples, offset + Short.BYTES * done, piece, size);
            play(piece, 0, size);
        }
    }

    /** Drops what has not been played yet, as when the caller interrupts. The echo of what has been is still cancelled. */
    public void clear() {
        canceller.farEnd().clear();
        if (resampler != null) {
            resampler.reset();
        }
    }

    /** Says whether an echo has been found, and if not, why. Any thread may call it. */
    public EchoState echoState() {
        return canceller.state();
    }

    /** Returns by how many of the enhancer's samples the echo follows what is played, or -1 while there is none. Any thread may call it. */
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

    private void checkRoom(int count) {
        canceller.farEnd().checkRoom((long) Math.ceil(ratio * count / channels));
    }
}
