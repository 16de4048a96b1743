package bnmf.enhancer.echo;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.chain.Stage;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.RealFft;
import java.util.Arrays;

/**
 * The stage before the STFT that subtracts the loudspeaker's echo, as far as that is linear. It learns in blocks of 16 ms,
 * and predicts each hop as it comes, so it adds no delay.
 */
public final class EchoCanceller implements Stage {
    /** A far end that has kept ahead for so many blocks is not merely early with a large block. */
    private static final int BLOCKS_AHEAD = 64;

    /** Only a path that takes the power down to this share is known well enough to tell of the distortion. */
    private static final float USEFUL = 0.8f;

    private static final float LEVEL_KEPT = 0.99f;
    private static final float HARM_KEPT = 0.8f;
    private static final float LEAST_POWER = 1e-14f;

    final FarEndHistory far;
    final DelayEstimator delay = new DelayEstimator();
    final Channel[] channels;

    private final FrameLayout layout;
    private final FarEndQueue queue;
    private final Distortion distortion = new Distortion();
    private final RealFft fft;
    private final float[] padded;
    private int filled;

    /** The age, in the far end's history, of the paths' first partition. */
    private int offset = DelayEstimator.UNKNOWN;

    private int leastBacklog;
    private int watchedBlocks;
    private float heardPower;
    private float playedPower;
    private volatile int delaySamples = DelayEstimator.UNKNOWN;

    /** One microphone. */
    final class Channel {
        final EchoPath path = new EchoPath(layout, fft);

        /** The newest 32 ms of the echo that was predicted, and of what is left without it. */
        final float[] echoFrame = new float[layout.frameSize()];

        final float[] errorFrame = new float[layout.frameSize()];

        private final float[] heard = new float[layout.step()];
        private final float[] echo = new float[layout.step()];

        /** The recent power of the microphone, and of that less the prediction. */
        float before;

        float after;

        /** The share of the prediction that is subtracted. One that makes the sound louder is faded out. */
        private float trust;

        private void cancel(float[] frame) {
            int hop = layout.hop();
            int start = frame.length - hop;
            System.arraycopy(frame, start, heard, filled, hop);
            System.arraycopy(echoFrame, hop, echoFrame, 0, start);
            System.arraycopy(errorFrame, hop, errorFrame, 0, start);
            before = HARM_KEPT * before + LEAST_POWER;
            after = HARM_KEPT * after + LEAST_POWER;
            for (int n = filled; n < filled + hop; n++) {
                before += heard[n] * heard[n];
                after += (heard[n] - echo[n]) * (heard[n] - echo[n]);
            }
            float change = (Math.max(0, Math.min(1, 3 - 2 * after / before)) - trust) / hop;
            for (int n = 0; n < hop; n++) {
                echoFrame[start + n] = echo[filled + n];
                errorFrame[start + n] = heard[filled + n] - (trust + (n + 1) * change) * echo[filled + n];
            }
            trust += hop * change;
        }

        private void reset() {
            Arrays.fill(echoFrame, 0f);
            Arrays.fill(errorFrame, 0f);
            path.start(0);
            before = 0;
            after = 0;
            trust = 0;
        }
    }

    public EchoCanceller(FrameLayout layout, int microphones) {
        this.layout = layout;
        queue = new FarEndQueue(layout.sampleRate());
        far = new FarEndHistory(layout, distortion);
        fft = new RealFft(layout.fftSize());
        padded = new float[layout.fftSize()];
        channels = new Channel[microphones];
        Arrays.setAll(channels, channel -> new Channel());
    }

    /** Returns where the far end is to be written. */
    public FarEndQueue farEnd() {
        return queue;
    }

    /** Returns by how many samples the echo follows the far end as it was written, or -1. Any thread may call it. */
    public int delaySamples() {
        return delaySamples;
    }

    @Override
    public String name() {
        return "echo canceller";
    }

    @Override
    public void process(Frame frame) {
        if (filled == 0) {
            catchUp();
        }
        boolean completes = filled + layout.hop() == layout.step();
        far.take(queue, layout.hop());
        boolean runs = hasPath() && !far.isSilent();
        if (runs && offset == 0 && !completes) {
            far.transform();
        }
        for (int c = 0; c < channels.length; c++) {
            Channel channel = channels[c];
            if (!runs) {
                Arrays.fill(channel.echo, 0f);
            } else if (filled == 0 || offset == 0) {
                channel.path.predict(far, offset, channel.echo);
            }
            channel.cancel(frame.input[c]);
            frame.input[c] = channel.errorFrame;
        }
        filled = completes ? 0 : filled + layout.hop();
        if (completes) {
            learn(runs);
        }
    }

    @Override
    public void reset() {

        far.reset();
        distortion.reset();
        delay.reset();
        for (Channel channel : channels) {
            channel.reset();
        }
        filled = 0;
        offset = DelayEstimator.UNKNOWN;
        delaySamples = DelayEstimator.UNKNOWN;
        watchedBlocks = 0;
        heardPower = 0;
        playedPower = 0;
    }

    /** Returns the age of the newest block of the far end that is complete. */
    int newestWholeBlock() {
        return filled == 0 ? 0 : 1;
    }

    boolean hasPath() {
        return offset != DelayEstimator.UNKNOWN;
    }

    /** Returns the microphone's power over the far end's, while that sounds: the most that the echo path's gain can be. */
    float gainBound() {
        return (heardPower + LEAST_POWER) / (playedPower + LEAST_POWER);
    }

    private void learn(boolean adapts) {
        delay.addFarEnd(far);
        for (Channel channel : channels) {
            if (adapts) {
                boolean teaches = channel == channels[0] && channel.after < USEFUL * channel.before;
                channel.path.adapt(far, offset, channel.heard, channel.echo, teaches ? distortion : null);
            }
            if (hasPath()) {
                channel.path.followDrift();
            }
        }
        if (!far.isSilent()) {
            listenForDelay();
        }
        if (delay.lag() != DelayEstimator.UNKNOWN) {
            moveTo(Math.max(0, delay.lag() - 1));
            delaySamples = offset * layout.step() + channels[0].path.strongestTap();
        }
    }

    private void listenForDelay() {
        int start = padded.length - layout.step();
        Arrays.fill(padded, 0f);
        float power = 0;
        for (Channel channel : channels) {
            for (int n = 0; n < channel.heard.length; n++) {
                padded[start + n] += channel.heard[n];
                power += channel.heard[n] * channel.heard[n];
            }
        }
        heardPower = LEVEL_KEPT * heardPower + power / (layout.step() * channels.length) + LEAST_POWER;
        playedPower = LEVEL_KEPT * playedPower + far.power(delay.guess()) + LEAST_POWER + 0.05f * far.power(0);
        fft.forward(padded);
        delay.addMicrophone(far, fft.spectrum());
    }

    /** A delay that creeps moves the path along with it. After a jump, the path is another. */
    private void moveTo(int newOffset) {
        for (int c = 0; c < channels.length && newOffset != offset; c++) {
            if (hasPath() && Math.abs(newOffset - offset) == 1) {
                channels[c].path.shift(newOffset - offset);
            } else {
                channels[c].path.start(gainBound());
            }
        }
        offset = newOffset;
    }

    /**
     * A far end that began before the microphone, or has the faster clock, piles up in the queue, until its echo would come
     * before it does. So what always waits there is taken into the history, while no echo is known or the known one is early.
     */
    private void catchUp() {
        leastBacklog = watchedBlocks == 0 ? queue.backlog() : Math.min(leastBacklog, queue.backlog());
        if (++watchedBlocks < BLOCKS_AHEAD) {
            return;
        }
        watchedBlocks = 0;
        for (int spare = leastBacklog / layout.step() - 1; spare > 0 && offset < 2; spare--) {
            far.take(queue, layout.step());
            delay.addFarEnd(far);
            delay.slip();
            offset += hasPath() ? 1 : 0;
        }
    }
}
