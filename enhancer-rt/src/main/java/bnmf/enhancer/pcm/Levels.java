package bnmf.enhancer.pcm;

/** Measures of a signal's strength. */
public final class Levels {
    private static final double TINY = 1e-12;

    private Levels() {}

    /** Returns the mean square. */
    public static double power(float[] signal) {
        double sum = 0;
        for (float sample : signal) {
            sum += (double) sample * sample;
        }
        return sum / Math.max(1, signal.length);
    }

    /** Returns the mean square of several channels. */
    public static double power(float[][] channels) {
        double sum = 0;
        for (float[] channel : channels) {
            sum += power(channel);
        }
        return sum / channels.length;
    }

    /** Returns a power in decibels, and -120 for silence. */
    public static double decibels(double power) {
        return 10 * Math.log10(Math.max(power, TINY));
    }

    /** Returns the scale-invariant signal-to-distortion ratio in decibels, with both signals' means removed. */
    public static double siSdr(float[] reference, float[] estimate) {
        double referenceMean = mean(reference);
        double estimateMean = mean(estimate);
        double referenceEnergy = 0;
        double estimateEnergy = 0;
        double cross = 0;
        for (int n = 0; n < reference.length; n++) {
            double r = reference[n] - referenceMean;
            double e = estimate[n] - estimateMean;
            referenceEnergy += r * r;
            estimateEnergy += e * e;
            cross += r * e;
        }
        double target = cross * cross / referenceEnergy;
        return 10 * Math.log10((target + TINY) / (Math.max(0, estimateEnergy - target) + TINY));
    }

    private static double mean(float[] signal) {
        double sum = 0;
        for (float sample : signal) {
            sum += sample;
        }
        return sum / signal.length;
    }
}
