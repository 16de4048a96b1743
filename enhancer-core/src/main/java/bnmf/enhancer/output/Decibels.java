package bnmf.enhancer.output;

/** Conversions that give the same bits everywhere. They avoid the strict pow, which allocates on Java 17. */
final class Decibels {
    private static final double NEPERS = StrictMath.log(10) / 20;

    private Decibels() {}

    static double toAmplitude(double decibels) {
        return StrictMath.exp(decibels * NEPERS);
    }

    static double ofAmplitude(double amplitude) {
        return StrictMath.log(amplitude) / NEPERS;
    }

    static double meanSquare(float[][] hops) {
        double sum = 0;
        for (float[] hop : hops) {
            for (float sample : hop) {
                sum += (double) sample * sample;
            }
        }
        return sum / (hops.length * hops[0].length);
    }

    static double ofPower(double power) {
        return ofAmplitude(power) / 2;
    }
}
