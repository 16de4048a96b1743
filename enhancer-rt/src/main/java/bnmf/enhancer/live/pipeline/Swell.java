package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.output.Fader;
import bnmf.enhancer.output.Ramp;
import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.stft.FrameLayout;

/**
 * Fades in a change inside the engine that has no halfway, such as that from the nearest voice to all. The share of the
 * input that may come out starts at what it was just before, and rises by a {@link Fader}.
 */
final class Swell {
    private static final double LEVEL_SECONDS = 0.05;
    private static final double ATTACK_SECONDS = 0.002;

    private final double hopSeconds;
    private final Fader most = new Fader(0);
    private final Ramp gain;
    private double inputPower;
    private double outputPower;

    Swell(FrameLayout layout) {
        hopSeconds = (double) layout.hop() / layout.sampleRate();
        gain = new Ramp(layout.sampleRate(), ATTACK_SECONDS, 1);
    }

    /** Takes note that the engine may let more through from the next hop on. */
    void begin() {
        most.jumpTo(Math.min(0, Levels.decibels(outputPower) - Levels.decibels(inputPower)));
    }

    /** Changes the engine's hop in place, given the power of the input that it stands for. */
    void process(float[][] hop, double hopInputPower) {
        double share = most.followAsFactor(0, hopSeconds);
        double allowed = share * share * hopInputPower;
        double power = Levels.power(hop);
        boolean holds = !most.hasArrived() && power > allowed;
        gain.aimAt(holds ? (float) Math.sqrt(allowed / power) : 1);
        gain.scale(hop);
        if (Double.isFinite(hopInputPower)) {
            inputPower += (hopInputPower - inputPower) * hopSeconds / LEVEL_SECONDS;
            outputPower += ((holds ? allowed : power) - outputPower) * hopSeconds / LEVEL_SECONDS;
        }
    }
}
