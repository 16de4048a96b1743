package bnmf.enhancer.output;

import bnmf.enhancer.settings.Settings;
import java.util.Arrays;

/**
 * The treble: a second-order high shelf. It is a state-variable filter with trapezoidal integrators, which unlike a
 * direct form stays quiet while its coefficients move.
 */
final class Tone implements OutputStage {
    /** Half of the change lies here, between the vowels' formants and the consonants. */
    private static final double MIDPOINT_HERTZ = 2500;

    /** The steepest slope that does not overshoot. */
    private static final double DAMPING = Math.sqrt(2);

    final Knob knob;

    private final double warpedMidpoint;
    private final double[] bandStates;
    private final double[] lowStates;

    /** Follows the gain at the midpoint. */
    private final Ramp ramp;

    Tone(int sampleRate, int hop, int channels) {
        knob = new Knob(sampleRate, hop);
        warpedMidpoint = StrictMath.tan(Math.PI * MIDPOINT_HERTZ / sampleRate);
        bandStates = new double[channels];
        lowStates = new double[channels];
        ramp = new Ramp(sampleRate, 1);
    }

    @Override
    public void adopt(Settings settings) {
        knob.fadeTo(settings.treble());
    }

    @Override
    public void process(float[][] hops, float speechProbability) {
        ramp.aimAt((float) Decibels.toAmplitude(knob.next() / 2));
        if (ramp.restsAt(1)) {
            clear();
            return;
        }
        for (int n = 0; n < hops[0].length; n++) {
            double midGain = ramp.next();
            double corner = warpedMidpoint * Math.sqrt(midGain);
            double feedback = 1 / (1 + corner * (corner + DAMPING));
            for (int channel = 0; channel < hops.length; channel++) {
                double high =
                        feedback * (hops[channel][n] - (corner + DAMPING) * bandStates[channel] - lowStates[channel]);
                double band = corner * high + bandStates[channel];
                double low = corner * band + lowStates[channel];
                bandStates[channel] = kept(band + corner * high);
                lowStates[channel] = kept(low + corner * band);
                hops[channel][n] = (float) (low + midGain * (DAMPING * band + midGain * high));
            }
        }
    }

    @Override
    public void reset() {
        ramp.jumpTo((float) Decibels.toAmplitude(knob.arrive() / 2));
        clear();
    }

    private void clear() {
        Arrays.fill(bandStates, 0);
        Arrays.fill(lowStates, 0);
    }

    /** Drops a state that would fade into the slow subnormal numbers, or that is not finite and would stay so. */
    private static double kept(double state) {
        double size = Math.abs(state);
        return size > 1e-20 && size < Float.MAX_VALUE ? state : 0;
    }
}
