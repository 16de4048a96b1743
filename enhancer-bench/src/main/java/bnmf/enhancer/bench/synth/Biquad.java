package bnmf.enhancer.bench.synth;

/**
 * A second-order filter, as an analogue prototype whose frequency is 1: (high s^2 + band s + low) / (s^2 + damping s + 1).
 * The bilinear transform takes it to any sample rate.
 */
public record Biquad(double hertz, double high, double band, double low, double damping) {
    /** Flat but for a bump or dip around a frequency. */
    public static Biquad peak(double hertz, double q, double decibels) {
        double a = Math.pow(10, decibels / 40);
        return new Biquad(hertz, 1, a / q, 1, 1 / (a * q));
    }

    public static Biquad lowPass(double hertz, double q) {
        return new Biquad(hertz, 0, 0, 1, 1 / q);
    }

    public static Biquad highPass(double hertz, double q) {
        return new Biquad(hertz, 1, 0, 0, 1 / q);
    }

    public static Biquad bandPass(double hertz, double q) {
        return new Biquad(hertz, 0, 1 / q, 0, 1 / q);
    }

    /** Filters a signal at 16 kHz in place, and returns it. */
    public float[] apply(float[] signal) {
        return apply(signal, Waves.RATE);
    }

    /** Filters a signal in place, and returns it. */
    public float[] apply(float[] signal, int rate) {
        double k = Math.tan(Math.PI * hertz / rate);
        double norm = 1 + damping * k + k * k;
        double f0 = (high + band * k + low * k * k) / norm;
        double f1 = 2 * (low * k * k - high) / norm;
        double f2 = (high - band * k + low * k * k) / norm;
        double r1 = 2 * (k * k - 1) / norm;
        double r2 = (1 - damping * k + k * k) / norm;
        double state1 = 0;
        double state2 = 0;
        for (int n = 0; n < signal.length; n++) {
            // The offset keeps a decay into silence out of the slow subnormal range.
            double x = signal[n] + 1e-18;
            double y = f0 * x + state1;
            state1 = f1 * x + state2 - r1 * y;
            state2 = f2 * x - r2 * y;
            signal[n] = Math.abs(y) < 1e-15 ? 0 : (float) y;
        }
        return signal;
    }
}
