package bnmf.enhancer.files.loudness;

/**
 * One channel's filter of ITU-R BS.1770: a shelf for the head, and a high-pass. The standard has coefficients for 48 kHz
 * only. These are made for any rate from the analogue filters that give those.
 */
final class KWeighting {
    private static final double SHELF_HERTZ = 1681.974;
    private static final double SHELF_Q = 0.707175;
    private static final double SHELF_GAIN = 1.584865;
    private static final double SHELF_MIDDLE_GAIN = 1.258721;
    private static final double HIGH_PASS_HERTZ = 38.13547;
    private static final double HIGH_PASS_Q = 0.500327;

    private final Biquad shelf;
    private final Biquad highPass;

    KWeighting(int sampleRate) {
        shelf = new Biquad(SHELF_HERTZ / sampleRate, SHELF_Q, 1, SHELF_MIDDLE_GAIN, SHELF_GAIN);
        // The standard's high-pass has a numerator of 1, -2, 1, which gives it a little gain.
        double corner = HIGH_PASS_HERTZ / sampleRate;
        highPass = new Biquad(corner, HIGH_PASS_Q, 0, 0, 1 + Math.PI * corner / HIGH_PASS_Q);
    }

    /** Filters every {@code step}th sample of a range, and returns the sum of their squares. */
    double energy(float[] samples, int from, int to, int step) {
        double sum = 0;
        for (int n = from; n < to; n += step) {
            double weighted = highPass.filter(shelf.filter(samples[n]));
            sum += weighted * weighted;
        }
        return sum;
    }

    /** A second-order section by the bilinear transform, with a gain each for its low-pass, band-pass and high-pass part. */
    private static final class Biquad {
        /** Keeps the state out of the slow subnormal range in silence. */
        private static final double TINY = 1e-30;

        private final double b0;
        private final double b1;
        private final double b2;
        private final double a1;
        private final double a2;
        private double first;
        private double second;

        Biquad(double cyclesPerSample, double q, double low, double band, double high) {
            double k = StrictMath.tan(Math.PI * cyclesPerSample);
            double a0 = 1 + k / q + k * k;
            b0 = (high + band * k / q + low * k * k) / a0;
            b1 = 2 * (low * k * k - high) / a0;
            b2 = (high - band * k / q + low * k * k) / a0;
            a1 = 2 * (k * k - 1) / a0;
            a2 = (1 - k / q + k * k) / a0;
        }

        double filter(double in) {
            double out = b0 * in + first;
            first = b1 * in - a1 * out + second;
            second = b2 * in - a2 * out + TINY;
            return out;
        }
    }
}
