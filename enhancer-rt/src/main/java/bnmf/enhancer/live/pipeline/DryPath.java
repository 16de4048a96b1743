package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.stft.FrameLayout;

/** Gives the hop of input that the engine's hop of output stands for. With a look-ahead that has already left the frame. */
final class DryPath {
    private final int start;
    private final float[][] held;

    DryPath(FrameLayout layout, int channels) {
        start = Math.max(0, layout.frameSize() - layout.delay());
        held = new float[layout.framesAhead() * channels][layout.hop()];
    }

    /** Takes in each channel's next frame. */
    void pass(float[][] frame, float[][] hop) {
        if (held.length == 0) {
            copy(frame, start, hop);
        } else {
            copy(held, 0, hop);
            copy(frame, start, held);
        }
    }

    private static void copy(float[][] from, int start, float[][] to) {
        for (int channel = 0; channel < to.length; channel++) {
            System.arraycopy(from[channel], start, to[channel], 0, to[channel].length);
        }
    }
}
