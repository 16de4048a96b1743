package bnmf.enhancer.output;

/** A stage's setting in dB, where more is louder. A program that turns it is obeyed at once, and a person by a {@link Fader}. */
public final class Knob {
    private final Fader fader = new Fader(0);
    private volatile double wantedDb;
    private volatile double hopSeconds = Fader.RISE_SECONDS;
    private final double fadingHopSeconds;

    public Knob(int sampleRate, int hop) {
        fadingHopSeconds = (double) hop / sampleRate;
    }

    /** Any thread may call it. */
    public void set(double decibels) {
        hopSeconds = Fader.RISE_SECONDS;
        wantedDb = decibels;
    }

    /** The same, but it takes a second to rise. */
    public void fadeTo(double decibels) {
        hopSeconds = fadingHopSeconds;
        wantedDb = decibels;
    }

    /** Returns its value for the next hop. */
    public double next() {
        return fader.follow(wantedDb, hopSeconds);
    }

    /** Goes to the value that is wanted, and returns it. */
    public double arrive() {
        double wanted = wantedDb;
        fader.jumpTo(wanted);
        return wanted;
    }
}
