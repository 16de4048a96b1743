package bnmf.enhancer.output;

import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;

/** The volume, and the mute. */
final class Gain implements OutputStage {
    final Knob knob;

    private final Ramp ramp;

    Gain(int sampleRate, int hop) {
        knob = new Knob(sampleRate, hop);
        ramp = new Ramp(sampleRate, 1);
    }

    @Override
    public void process(float[][] hops, float speechProbability) {
        ramp.aimAt((float) Decibels.toAmplitude(knob.next()));
        ramp.scale(hops);
    }

    @Override
    public void adopt(Settings settings) {
        knob.fadeTo(settings.get(Options.MUTE) ? Fader.OFF : settings.gain());
    }

    @Override
    public void reset() {
        ramp.jumpTo((float) Decibels.toAmplitude(knob.arrive()));
    }
}
