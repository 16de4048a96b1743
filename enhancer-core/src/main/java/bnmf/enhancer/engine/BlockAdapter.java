package bnmf.enhancer.engine;

import bnmf.enhancer.output.OutputChain;
import bnmf.enhancer.stft.SlidingFrame;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Lets an engine take interleaved blocks of any size, and gives as much back at once, a fixed delay later. */
public final class BlockAdapter {
    /** 16-bit audio is converted in pieces of about so many values. */
    private static final int PIECE = 256;

    private final Engine engine;
    private final float[] piece;

    private final SlidingFrame[] inputs;
    private final float[][] frames;
    private final float[][] hops;
    private volatile @Nullable OutputChain output;
    private boolean ended;
    private boolean begun;
    private float speechInFrame;
    private float speechInHop;

    public BlockAdapter(Engine engine, int channels) {
        this.engine = engine;
        piece = new float[PIECE / channels * channels];

        inputs = new SlidingFrame[channels];
        frames = new float[channels][];
        hops = new float[channels][engine.layout().hop()];
        for (int channel = 0; channel < channels; channel++) {
            inputs[channel] = new SlidingFrame(engine.layout());
            frames[channel] = inputs[channel].samples();
        }
    }

    /** Returns the stages that follow the engine, or null. */
    public @Nullable OutputChain output() {
        return output;
    }

    /** Lets these stages follow the engine from the next hop on. Any thread may call it. */
    public void append(OutputChain stages) {
        output = stages;
    }

    /**
     * Processes {@code length} samples of each channel. The two ranges may be the same one.
     *
     * @return the highest probability of speech in the output
     */
    public float process(float[] input, int inputOffset, float[] output, int outputOffset, int length) {
        begin();
        int channels = inputs.length;
        float speech = 0;
        int done = 0;
        while (done < length) {
            int position = hops[0].length - inputs[0].room();
            int count = Math.min(length - done, inputs[0].room());
            boolean complete = false;
            for (int channel = 0; channel < channels; channel++) {
                int start = done * channels + channel;
                complete = inputs[channel].add(input, inputOffset + start, channels, count);
                interleave(hops[channel], position, output, outputOffset + start, count);
            }
            speech = Math.max(speech, speechInHop);
            if (complete) {
                nextHop();
            }
            done += count;
        }
        if (engine.echo().isPresent()) {
            engine.echo().get().canceller().farEnd().setPending(hops[0].length - inputs[0].room());
        }
        return speech;
    }

    /** The same for 16-bit values. */
    public float process(short[] input, int inputOffset, short[] output, int outputOffset, int length) {
        float speech = 0;
        for (int done = 0; done < length * inputs.length; done += piece.length) {
            int size = Math.min(piece.length, length * inputs.length - done);
            Pcm16.decode(input, inputOffset + done, piece, size);
            speech = Math.max(speech, process(piece, 0, piece, 0, size / inputs.length));
            Pcm16.encode(piece, output, outputOffset + done, size);
        }
        return speech;
    }

    /** The same for their bytes. */
    public float process(byte[] input, int inputOffset, byte[] output, int outputOffset, int length) {
        float speech = 0;
        for (int done = 0; done < length * inputs.length; done += piece.length) {
            int size = Math.min(piece.length, length * inputs.length - done);
            Pcm16.decode(input, inputOffset + Short.BYTES * done, piece, size);
            speech = Math.max(speech, process(piece, 0, piece, 0, size / inputs.length));
            Pcm16.encode(piece, output, outputOffset + Short.BYTES * done, size);
        }
        return speech;
    }

    /** Returns to a cold start. */
    public void reset() {
        engine.reset();
        ended = false;
        begun = false;
        speechInFrame = 0;
        speechInHop = 0;
        for (int channel = 0; channel < inputs.length; channel++) {
            inputs[channel].reset();
            Arrays.fill(hops[channel], 0f);
        }
    }

    /** Makes the next block a cold start. Until then the engine keeps what it has learned. */
    public void end() {
        ended = true;
    }

    /** What was set before the first block holds from its first sample. */
    private void begin() {
        if (ended) {
            reset();
        }
        OutputChain stages = output;
        if (!begun && stages != null) {
            stages.reset();
        }
        begun = true;
    }

    /** A hop is where two frames overlap, unless it comes from the newest alone. */
    private void nextHop() {
        engine.process(frames, hops);
        float speech = engine.speechProbability();
        OutputChain stages = output;
        if (stages != null) {
            stages.process(hops, engine.speechToLevelBy());
        }
        speechInHop = engine.layout().overlaps() ? (speechInFrame + speech) / 2 : speech;
        speechInFrame = speech;
    }

    private void interleave(float[] hop, int from, float[] output, int to, int count) {
        if (hops.length == 1) {
            System.arraycopy(hop, from, output, to, count);
        } else {
            for (int n = 0; n < count; n++) {
                output[to + n * hops.length] = hop[from + n];
            }
        }
    }
}
