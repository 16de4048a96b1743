package bnmf.enhancer.output;

/** Puts the untreated sound in place of the enhanced one. That is louder, so it comes by a {@link Fader}, and goes at once. */
public final class Bypass implements OutputStage {
    private final double hopSeconds;
    private final float[][] untreated;
    private final Fader fader = new Fader(Fader.OFF);
    private final Ramp share;
    private volatile double wantedDb = Fader.OFF;

    public Bypass(int sampleRate, int channels, int hop) {
        hopSeconds = (double) hop / sampleRate;
        untreated = new float[channels][hop];
        share = new Ramp(sampleRate, 0);
    }

    /** Returns where each channel's untreated hop is to be put, with the delay of the enhanced one. */
    public float[][] untreated() {
        return untreated;
    }

    /** Any thread may call it. */
    public void set(boolean on) {
        wantedDb = on ? 0 : Fader.OFF;
    }

    @Override
    public String name() {
        return "bypass";
    }

    @Override
    public void process(float[][] hops, float speechProbability) {
        share.aimAt(fader.followAsFactor(wantedDb, hopSeconds));
        share.mix(untreated, hops);
    }

    @Override
    public void reset() {
        double wanted = wantedDb;
        fader.jumpTo(wanted);
        share.jumpTo((float) Decibels.toAmplitude(wanted));
    }
}
