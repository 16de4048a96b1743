package bnmf.enhancer.output;

/**
 * A gain that falls at once and takes a second to rise, so that nothing that is set from afar can startle a listener.
 *
 * <p>It rises evenly in the cube root of the amplitude, as a mixer's fader does. So from silence or from 100 dB down it is
 * soon through what cannot be heard, and spends its second on the rest.
 */
public final class Fader {
    /** The gain of silence. */
    public static final double OFF = Double.NEGATIVE_INFINITY;

    static final double RISE_SECONDS = 1;

    private static final int TAPER = 3;

    private double presentDb;
    private double targetDb;
    private double secondsLeft;

    public Fader(double decibels) {
        jumpTo(decibels);
    }

    /** Goes to this gain whether it is higher or lower. */
    public void jumpTo(double decibels) {
        presentDb = decibels;
        targetDb = decibels;
    }

    /** Moves toward a gain for so long, and returns the gain that it has then. Each new target gets a whole second. */
    public double follow(double decibels, double seconds) {
        secondsLeft = decibels == targetDb ? secondsLeft : RISE_SECONDS;
        targetDb = decibels;
        if (targetDb <= presentDb || seconds >= secondsLeft) {
            presentDb = targetDb;
        } else {
            presentDb = between(presentDb, targetDb, seconds / secondsLeft);
            secondsLeft -= seconds;
        }
        return presentDb;
    }

    /** The same, and returns the gain as a factor. */
    public float followAsFactor(double decibels, double seconds) {
        return (float) Decibels.toAmplitude(follow(decibels, seconds));
    }

    public boolean hasArrived() {
        return presentDb == targetDb;
    }

    /** Returns the gain after a share of the way from one to another. */
    static double between(double fromDb, double toDb, double share) {
        double from = Decibels.toAmplitude(fromDb / TAPER);
        return TAPER * Decibels.ofAmplitude(from + share * (Decibels.toAmplitude(toDb / TAPER) - from));
    }
}
