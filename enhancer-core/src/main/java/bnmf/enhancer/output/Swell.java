package bnmf.enhancer.output;

import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.settings.Voices;

/**
 * Fades in the change from the nearest voice to all, which has no halfway inside the engine. The share of the input that may
 * come out starts at what it was just before, and rises by a {@link Fader}.
 */
final class Swell implements OutputStage {
    private static final double LEVEL_SECONDS = 0.05;
    private static final double ATTACK_SECONDS = 0.002;
    private static final double SILENT_POWER = 1e-12;

    private final double hopSeconds;
    private final float[][] untreated;
    private final Fader most = new Fader(0);
    private final Ramp gain;
    private Voices voices = Voices.ALL;
    private double inputPower;
    private double outputPower;

    Swell(int sampleRate, float[][] untreated) {
        this.untreated = untreated;
        hopSeconds = (double) untreated[0].length / sampleRate;
        gain = new Ramp(sampleRate, ATTACK_SECONDS, 1);
    }

    @Override
    public void process(float[][] hops, float speechProbability) {
        double hopInputPower = Decibels.meanSquare(untreated);
        double share = most.followAsFactor(0, hopSeconds);
        double allowed = share * share * hopInputPower;
        double power = Decibels.meanSquare(hops);
        boolean holds = !most.hasArrived() && power > allowed;
        gain.aimAt(holds ? (float) Math.sqrt(allowed / power) : 1);
        gain.scale(hops);
        if (Double.isFinite(hopInputPower)) {
            inputPower += (hopInputPower - inputPower) * hopSeconds / LEVEL_SECONDS;
            outputPower += ((holds ? allowed : power) - outputPower) * hopSeconds / LEVEL_SECONDS;
        }
    }

    @Override
    public void adopt(Settings settings) {
        if (voices == Voices.NEAREST && settings.voices() == Voices.ALL) {
            most.jumpTo(Math.min(0, Decibels.ofPower((outputPower + SILENT_POWER) / (inputPower + SILENT_POWER))));
        }
        voices = settings.voices();
    }

    @Override
    public void reset() {
        most.jumpTo(0);
    }
}
