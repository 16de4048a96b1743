package bnmf.enhancer.output;

import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;

/** Puts the untreated sound in place of the enhanced one. That is louder, so it comes slowly, and goes at once. */
final class Bypass implements OutputStage {
    private final float[][] untreated;
    private final Knob knob;
    private final Ramp share;

    Bypass(int sampleRate, float[][] untreated) {
        this.untreated = untreated;
        knob = new Knob(sampleRate, untreated[0].length);
        share = new Ramp(sampleRate, 0);
    }

    @Override
    public void process(float[][] hops, float speechProbability) {
        share.aimAt((float) Decibels.toAmplitude(knob.next()));
        share.mix(untreated, hops);
    }

    @Override
    public void adopt(Settings settings) {
        knob.fadeTo(settings.get(Options.BYPASS) ? 0 : Fader.OFF);
    }

    @Override
    public void reset() {
        share.jumpTo((float) Decibels.toAmplitude(knob.arrive()));
    }
}
