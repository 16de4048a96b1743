package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.output.Fader;
import bnmf.enhancer.output.Ramp;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.stft.FrameLayout;

/**
 * Mixes a new engine's sound into the old one's. Nobody knows beforehand which is louder, and it may differ between words
 * and pauses. So each hop in which the new one is quieter is its own at once, and in the others it comes in by a {@link Fader}.
 */
final class Handover {
    /** A new engine listens for this long before it is heard. */
    private static final double RUN_IN_SECONDS = 0.3;

    /** Two engines' sounds are much alike, so the way from one to the other can be short. */
    private static final double SWITCH_SECONDS = 0.004;

    private final double hopSeconds;
    private final Fader fader = new Fader(Fader.OFF);
    private final Ramp share;
    private double runIn;

    Handover(FrameLayout layout) {
        hopSeconds = (double) layout.hop() / layout.sampleRate();
        share = new Ramp(layout.sampleRate(), SWITCH_SECONDS, 0);
    }

    void begin() {
        runIn = 0;
        fader.jumpTo(Fader.OFF);
        share.jumpTo(0);
    }

    /** Changes the old engine's hop in place, and says whether that engine is needed no more. */
    boolean mix(float[][] fresh, float[][] hop) {
        runIn += hopSeconds;
        if (runIn <= RUN_IN_SECONDS) {
            return false;
        }
        float faded = fader.followAsFactor(0, hopSeconds);
        share.aimAt(Levels.power(fresh) < Levels.power(hop) ? 1 : faded);
        share.mix(fresh, hop);
        return fader.hasArrived() && share.restsAt(1);
    }
}
