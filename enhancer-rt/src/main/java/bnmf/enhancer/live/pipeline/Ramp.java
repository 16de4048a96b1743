package bnmf.enhancer.live.pipeline;

/** A value that moves to its target in a straight line, a sample at a time, so that a change does not click. */
final class Ramp {
    private static final double SECONDS = 0.05;

    private final int length;
    private float value;
    private float target;
    private int left;

    Ramp(int sampleRate, float start) {
        length = (int) (SECONDS * sampleRate);
        jumpTo(start);
    }

    void aimAt(float newTarget) {
        if (newTarget != target) {
            target = newTarget;
            left = length;
        }
    }

    void jumpTo(float newValue) {
        value = newValue;
        target = newValue;
        left = 0;
    }

    float next() {
        if (left > 0) {
            value += (target - value) / left--;
        }
        return value;
    }

    boolean hasArrived() {
        return left == 0;
    }
}
