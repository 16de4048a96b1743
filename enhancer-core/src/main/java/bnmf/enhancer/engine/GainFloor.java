package bnmf.enhancer.engine;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.chain.Stage;
import bnmf.enhancer.stft.FrameLayout;
import java.util.Arrays;

/** The least gain, which the maximum attenuation sets. It glides to a new value, so that a change makes no click. */
final class GainFloor implements Stage {
    /** The glide from no attenuation to full takes so many steps of 16 ms. */
    private static final float GLIDE_STEPS = 4;

    private static final double NEPERS_A_DECIBEL = StrictMath.log(10) / 20;

    private final float largestChange;
    private volatile float wanted = 1;
    private float present;
    private boolean started;

    GainFloor(FrameLayout layout) {
        largestChange = 1 / (GLIDE_STEPS * layout.hopsPerStep());
    }

    /** Any thread may call it. */
    void setMaxAttenuation(float decibels) {
        // The strict pow of Java 17 allocates.
        wanted = (float) StrictMath.exp(-decibels * NEPERS_A_DECIBEL);
    }

    /** Returns the least gain of the last frame, or at a cold start that of the first. */
    float leastGain() {
        return started ? present : wanted;
    }

    @Override
    public String name() {
        return "gain limit";
    }

    /** Raises the gains to the floor. Those of digital silence are set to it. */
    @Override
    public void process(Frame frame) {
        float goal = wanted;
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
