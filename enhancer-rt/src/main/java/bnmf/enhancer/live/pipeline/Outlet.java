package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.output.Fader;
import bnmf.enhancer.output.Limiter;
import bnmf.enhancer.output.Ramp;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import org.jspecify.annotations.Nullable;

/**
 * The last step before the speaker: the balance, and the ceiling once more. Resampling finds the peaks between samples, and
 * concealment makes up new ones, so what the limiter has passed may have grown since.
 */
final class Outlet {
    private final Speaker speaker;
    private final Clock clock;
    private final Limiter limiter;
    private final Fader leftFader;
    private final Fader rightFader;
    private final Ramp leftGain;
    private final Ramp rightGain;
    private final float[] left;
    private final float[] right;
    private Settings settings;
    private @Nullable FarEndLine tap;

    /** Creates an outlet for blocks of at most so many samples. */
    Outlet(Speaker speaker, int longestBlock, Settings settings, Clock clock) {
        this.speaker = speaker;
        this.clock = clock;
        this.settings = settings;
        limiter = new Limiter(speaker.sampleRate(), longestBlock);
        limiter.setCeiling(settings.ceiling());
        leftFader = new Fader(leftDb());
        rightFader = new Fader(rightDb());
        leftGain = new Ramp(speaker.sampleRate(), leftFader.followAsFactor(leftDb(), 0));
        rightGain = new Ramp(speaker.sampleRate(), rightFader.followAsFactor(rightDb(), 0));
        left = new float[longestBlock];
        right = new float[longestBlock];
    }

    void adjust(Settings wanted) {
        settings = wanted;
    }

    /**
     * Returns a line that gets all that is played from now on. That is the sound as the room gets it, after resampling and
     * concealment, so a gap or a new jitter buffer leaves the echo's path as it was.
     */
    FarEndLine tap(FrameLayout layout, double leadSeconds) {
        tap = new FarEndLine(speaker.sampleRate(), left.length, layout, leadSeconds);
        return tap;
    }

    /** Plays one channel or two, which it may change, and says whether the speaker is still there. */
    boolean write(float[][] channels, int count) {
        if (tap != null && speaker.dryNanos() < clock.nanos()) {
            tap.restart(0);
        }
        limiter.setCeiling(settings.ceiling());
        limiter.limit(channels, count);
        double seconds = (double) count / speaker.sampleRate();
        leftGain.aimAt(leftFader.followAsFactor(leftDb(), seconds));
        rightGain.aimAt(rightFader.followAsFactor(rightDb(), seconds));
        if (channels.length == 1 && leftGain.restsAt(1) && rightGain.restsAt(1)) {
            boolean present = speaker.write(channels[0], count);
            copyToTap(channels[0], channels[0], count);
            return present;
        }
        // One sound on two loudspeakers has one path to the microphone, and so have two sounds on one.
        boolean tapsBoth = channels.length > 1 && speaker.channels() > 1;
        float[] last = channels[channels.length - 1];
        for (int n = 0; n < count; n++) {
            left[n] = leftGain.next() * channels[0][n];
            right[n] = rightGain.next() * last[n];
            last[n] = right[n];
            channels[0][n] = tapsBoth ? left[n] : (left[n] + right[n]) / 2;
        }
        boolean present = speaker.write(left, right, count);
        copyToTap(channels[0], tapsBoth ? last : channels[0], count);
        return present;
    }

    private void copyToTap(float[] first, float[] second, int count) {
        if (tap != null) {
            tap.deviceSeconds = speaker.latencySeconds();
            tap.write(first, second, count, speaker.dryNanos());
        }
    }

    /** The balance only ever lowers a side, and a mono speaker has none. */
    private double leftDb() {
        return speaker.channels() > 1 ? Math.min(0, -settings.get(Options.BALANCE)) : 0;
    }

    private double rightDb() {
        return speaker.channels() > 1 ? Math.min(0, settings.get(Options.BALANCE)) : 0;
    }
}
