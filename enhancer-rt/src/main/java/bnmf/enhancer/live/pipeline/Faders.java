package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.output.Fader;
import bnmf.enhancer.output.OutputChain;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;

/**
 * Brings the controls that are numbers to the stages, each by a {@link Fader}: what is louder glides in over a second, and
 * what is quieter acts at once. The processing thread calls all but {@link #aimAt}.
 */
final class Faders {
    private final OutputChain output;
    private final Fader gain;
    private final Fader treble;
    private final Fader ceiling;
    private final Fader floor;
    private volatile Targets targets;
    private float maxAttenuation;

    /** All in dB, and more is louder. */
    private record Targets(double gain, double treble, double level, double ceiling, double floor) {
        static Targets of(Controls controls) {
            Settings settings = controls.settings();
            return new Targets(
                    controls.mute() ? Fader.OFF : settings.gain(),
                    settings.treble(),
                    settings.level().orElse(Double.NaN),
                    settings.ceiling(),
                    -settings.get(Parameter.MAX_ATTENUATION));
        }
    }

    /** Starts at these controls, with which the chain was built. */
    Faders(Controls controls, OutputChain output) {
        this.output = output;
        targets = Targets.of(controls);
        gain = new Fader(targets.gain());
        treble = new Fader(targets.treble());
        ceiling = new Fader(targets.ceiling());
        floor = new Fader(targets.floor());
        advance(0);
        output.reset();
    }

    /** Any thread may call it. */
    void aimAt(Controls controls) {
        targets = Targets.of(controls);
    }

    /** Moves on by a hop, and sets the output stages. */
    void advance(double seconds) {
        Targets wanted = targets;
        output.setGain(gain.follow(wanted.gain(), seconds));
        output.setTreble(treble.follow(wanted.treble(), seconds));
        output.fadeLevelTo(wanted.level());
        output.setCeiling(ceiling.follow(wanted.ceiling(), seconds));
        maxAttenuation = (float) -floor.follow(wanted.floor(), seconds);
    }

    /** Gives an engine the attenuation of this hop. */
    void applyTo(Engine engine) {
        engine.setMaxAttenuation(maxAttenuation);
    }
}
