package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.output.Limiter;
import bnmf.enhancer.output.Ramp;

/**
 * The last step before the speaker: the balance, and the ceiling once more. Resampling finds the peaks between samples, and
 * concealment makes up new ones, so what the limiter has passed may have grown since.
 */
final class Outlet {
    private final Speaker speaker;
    private final Limiter limiter;
    private final Ramp leftGain;
    private final Ramp rightGain;
    private final float[] left;
    private final float[] right;
    private Controls controls;

    /** Creates an outlet for blocks of at most so many samples. */
    Outlet(Speaker speaker, int longestBlock, Controls controls) {
        this.speaker = speaker;
        this.controls = controls;
        limiter = new Limiter(speaker.sampleRate(), longestBlock);
        limiter.setCeiling(controls.settings().ceiling());
        leftGain = new Ramp(speaker.sampleRate(), gainOf(controls.balanceDb()));
        rightGain = new Ramp(speaker.sampleRate(), gainOf(-controls.balanceDb()));
        left = new float[longestBlock];
        right = new float[longestBlock];
    }

    void adjust(Controls wanted) {
        controls = wanted;
    }

    /** Plays one channel or two, which it may change, and says whether the speaker is still there. */
    boolean write(float[][] channels, int count) {
        limiter.setCeiling(controls.settings().ceiling());
        limiter.limit(channels, count);
        leftGain.aimAt(gainOf(controls.balanceDb()));
        rightGain.aimAt(gainOf(-controls.balanceDb()));
        if (channels.length == 1 && leftGain.restsAt(1) && rightGain.restsAt(1)) {
            return speaker.write(channels[0], count);
        }
        for (int n = 0; n < count; n++) {
            left[n] = leftGain.next() * channels[0][n];
            right[n] = rightGain.next() * channels[channels.length - 1][n];
        }
        return speaker.write(left, right, count);
    }

    /** The balance only ever lowers a side, and a mono speaker has none. */
    private float gainOf(double loweredDb) {
        return loweredDb > 0 && speaker.channels() > 1 ? (float) Math.pow(10, -loweredDb / 20) : 1;
    }
}
