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

    static double ofPower(double power) {
        return ofAmplitude(power) / 2;
    }
}
