package bnmf.enhancer.engine;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.chain.Stage;
import bnmf.enhancer.output.Knob;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import java.util.Arrays;

/** The least gain, which the maximum attenuation sets. It glides to a new value, so that a change makes no click. */
final class GainFloor implements Stage {
    /** The glide from no attenuation to full takes so many steps of 16 ms. */
    private static final float GLIDE_STEPS = 4;

    private static final double NEPERS_A_DECIBEL = StrictMath.log(10) / 20;

    private final float largestChange;
    private final Knob knob;
    private float present;
    private boolean started;

    GainFloor(FrameLayout layout) {
        largestChange = 1 / (GLIDE_STEPS * layout.hopsPerStep());
        knob = new Knob(layout.sampleRate(), layout.hop());
    }

    /** Any thread may call it. */
    void setMaxAttenuation(float decibels) {
        knob.set(-decibels);
    }

    @Override
    public void adopt(Settings settings) {
        knob.fadeTo(-settings.maxAttenuation());
    }

    /** Returns the least gain of the last frame, or at a cold start that of the first. */
    float leastGain() {
        return started ? present : gainOf(knob.arrive());
    }

    @Override
    public String name() {
        return "gain limit";
    }

    /** Raises the gains to the floor. Those of digital silence are set to it. */
    @Override
    public void process(Frame frame) {
        float goal = gainOf(started ? knob.next() : knob.arrive());
        present = started ? Math.max(present - largestChange, Math.min(goal, present + largestChange)) : goal;
        started = true;
        frame.leastGain = present;
        raise(frame.gains.bins(), frame.isAudible());
        raise(frame.gains.top(), frame.isAudible());
    }

    @Override
    public void reset() {
        started = false;
    }

    /** The strict pow of Java 17 allocates. */
    private static float gainOf(double decibels) {
        return (float) StrictMath.exp(decibels * NEPERS_A_DECIBEL);
    }

    private void raise(float[] gains, boolean audible) {
        float least = present;
        if (!audible) {
            Arrays.fill(gains, least);
        }
        for (int k = 0; k < gains.length; k++) {
            gains[k] = Math.max(gains[k], least);
        }
    }
}
