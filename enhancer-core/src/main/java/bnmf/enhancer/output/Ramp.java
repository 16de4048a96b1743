package bnmf.enhancer.output;

/** A value that moves to its target in a straight line, a sample at a time, so that a change does not click. */
public final class Ramp {
    private static final double SECONDS = 0.05;

    private final int length;
    private float value;
    private float target;
    private int left;

    public Ramp(int sampleRate, float start) {
        length = (int) (SECONDS * sampleRate);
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

    public boolean hasArrived() {
        return left == 0;
    }

    /** Says whether it has come to rest at this value. */
    public boolean restsAt(float rest) {
        return left == 0 && value == rest;
    }
}
