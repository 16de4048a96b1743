package bnmf.enhancer.output;

/** A value that moves to its target in a straight line, a sample at a time, so that a change does not click. */
public final class Ramp {
    private static final double SECONDS = 0.05;

    private final int length;
    private float value;
    private float target;
    private int left;

    public Ramp(int sampleRate, float start) {
        this(sampleRate, SECONDS, start);
    }

    /** Creates a ramp that takes so long. */
    public Ramp(int sampleRate, double seconds, float start) {
        length = (int) (seconds * sampleRate);
        jumpTo(start);
    }

    public void aimAt(float newTarget) {
        if (newTarget != target) {
            target = newTarget;
            left = length;
        }
    }

    public void jumpTo(float newValue) {
        value = newValue;
        target = newValue;
        left = 0;
    }

    public float next() {
        if (left > 0) {
            value = left == 1 ? target : value + (target - value) / left;
            left--;
        }
        return value;
    }

    /** Multiplies each channel's hop by its values. */
    public void scale(float[][] hops) {
        for (int n = 0; n < hops[0].length && !restsAt(1); n++) {
            float gain = next();
            for (float[] hop : hops) {
                hop[n] *= gain;
            }
        }
    }

    /** Mixes another sound into each channel's hop, with its values for that sound's share. */
    public void mix(float[][] other, float[][] hops) {
        for (int n = 0; n < hops[0].length && !restsAt(0); n++) {
            float share = next();
            for (int channel = 0; channel < hops.length; channel++) {
                hops[channel][n] = share * other[channel][n] + (1 - share) * hops[channel][n];
            }
        }
    }

    /** Says whether it has come to rest at this value. */
    public boolean restsAt(float rest) {
        return left == 0 && value == rest;
    }
}
