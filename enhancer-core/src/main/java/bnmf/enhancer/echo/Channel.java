package bnmf.enhancer.echo;

import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.RealFft;
import java.util.Arrays;

/** One microphone of the {@link EchoCanceller}: its path, and what is left of its sound without the prediction. */
final class Channel {
    /** Only a path that takes the power down to this share is surely the right one. */
    private static final float USEFUL = 0.8f;

    /** No microphone that hears an echo gives zeros for this long. */
    private static final double MUTED_SECONDS = 0.002;

    /** A sample this near to the largest so far may have been clipped. */
    private static final float CLIPPED = 0.98f;

    private static final float HARM_KEPT = 0.8f;
    private static final float LEAST_POWER = 1e-14f;

    final EchoPath path;

    /** The newest 32 ms of the echo that was predicted, and of what is left without it. */
    final float[] echoFrame;

    final float[] errorFrame;

    /** The block at hand, as it was heard and as it was predicted. */
    final float[] heard;

    final float[] echo;

    /** The recent power of the microphone, and of that less the prediction. */
    float before;

    float after;

    private final FrameLayout layout;

    /** The share of the prediction that is subtracted. One that makes the sound louder is faded out. */
    private float trust;

    /** The zeros with which the microphone's signal ends. */
    private int mutedSamples;

    private float highest;
    private float lowest;

    Channel(FrameLayout layout, RealFft fft) {
        this.layout = layout;
        path = new EchoPath(layout, fft);
        echoFrame = new float[layout.frameSize()];
        errorFrame = new float[layout.frameSize()];
        heard = new float[layout.step()];
        echo = new float[layout.step()];
    }

    /** Takes the newest hop of a frame, which lies so far into its block. */
    void cancel(float[] frame, int filled) {
        int hop = layout.hop();
        int start = frame.length - hop;
        System.arraycopy(frame, start, heard, filled, hop);
        System.arraycopy(echoFrame, hop, echoFrame, 0, start);
        System.arraycopy(errorFrame, hop, errorFrame, 0, start);
        int end = filled + hop;
        while (end > filled && heard[end - 1] == 0) {
            end--;
        }
        mutedSamples = filled + hop - end + (end == filled ? Math.min(mutedSamples, heard.length) : 0);
        if (isMuted()) {
            Arrays.fill(echo, end, filled + hop, 0f);
        }
        clipLikeMicrophone(filled, filled + hop);
        float heardEnergy = LEAST_POWER;
        float leftEnergy = LEAST_POWER;
        for (int n = filled; n < filled + hop; n++) {
            heardEnergy += heard[n] * heard[n];
            leftEnergy += (heard[n] - echo[n]) * (heard[n] - echo[n]);
        }
        before = HARM_KEPT * before + heardEnergy;
        after = HARM_KEPT * after + leftEnergy;
        float change = (Math.max(0, Math.min(1, 3 - 2 * after / before)) - trust) / hop;
        for (int n = 0; n < hop; n++) {
            echoFrame[start + n] = echo[filled + n];
            errorFrame[start + n] = heard[filled + n] - (trust + (n + 1) * change) * echo[filled + n];
        }
        trust += hop * change;
    }

    boolean isHarmed() {
        return after * USEFUL > before;
    }

    boolean gainsByPath() {
        return after < USEFUL * before;
    }

    /** A muted microphone hears no echo, so subtracting one would put the far end into the output. */
    boolean isMuted() {
        return mutedSamples >= MUTED_SECONDS * layout.sampleRate();
    }

    void reset() {
        Arrays.fill(echoFrame, 0f);
        Arrays.fill(errorFrame, 0f);
        path.start(0, 1);
        highest = 0;
        lowest = 0;
        before = 0;
        after = 0;
        trust = 0;
        mutedSamples = 0;
    }

    /** A clipped sample says only that the sound was at least as large. Where the prediction is, it has no error. */
    private void clipLikeMicrophone(int from, int to) {
        for (int n = from; n < to; n++) {
            float sample = heard[n];
            if (sample >= CLIPPED * highest) {
                highest = Math.max(highest, sample);
                echo[n] = Math.min(echo[n], sample);
            } else if (sample <= CLIPPED * lowest) {
                lowest = Math.min(lowest, sample);
                echo[n] = Math.max(echo[n], sample);
            }
        }
    }
}
