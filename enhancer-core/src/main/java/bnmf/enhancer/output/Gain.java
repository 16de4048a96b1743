package bnmf.enhancer.output;

/** The volume. */
final class Gain implements OutputStage {
    private final Ramp ramp;
    private volatile float wanted = 1;

    Gain(int sampleRate) {
        ramp = new Ramp(sampleRate, 1);
    }

    /** Any thread may call it. Negative infinity mutes. */
    void set(double decibels) {
        wanted = (float) Decibels.toAmplitude(decibels);
    }

    @Override
    public String name() {
        return "gain";
    }

    @Override
    public void process(float[][] hops, float speechProbability) {
        ramp.aimAt(wanted);
        ramp.scale(hops);
    }

    @Override
    public void reset() {
        ramp.jumpTo(wanted);
    }
}
