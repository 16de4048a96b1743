package bnmf.enhancer.bench.synth;

/** What all that makes or changes sound at random has: dice, and a sample rate. The same dice give the same sound. */
public abstract class Generator {
    protected final Dice dice;
    protected final int rate;

    protected Generator(Dice dice, int rate) {
        this.dice = dice;
        this.rate = rate;
    }

    /** Returns the samples in a duration, and at least one. */
    protected final int samples(double seconds) {
        return Math.max(1, (int) (seconds * rate));
    }

    /** Returns an upper limit that suits 16 kHz, moved up as far as hearing goes if the rate is a full-band one. */
    protected final double top(double hertz) {
        return rate > Waves.RATE ? 2.5 * hertz : hertz;
    }

    /** Filters a signal in place, and returns it. */
    protected final float[] filter(Biquad filter, float[] signal) {
        return filter.apply(signal, rate);
    }

    /** Does so several times, for a steeper slope. */
    protected final float[] filter(Biquad filter, int times, float[] signal) {
        for (int time = 0; time < times; time++) {
            filter(filter, signal);
        }
        return signal;
    }

    /** Returns a new gain curve that wanders between random levels, about {@code seconds} apart. */
    protected final float[] wander(int length, double seconds, double depthDb) {
        float[] curve = new float[length];
        double level = dice.gain(-depthDb, 0);
        for (int n = 0; n < length; ) {
            int stretch = samples(seconds * dice.between(0.4, 1.6));
            double step = Math.pow(dice.gain(-depthDb, 0) / level, 1.0 / stretch);
            for (int end = Math.min(length, n + stretch); n < end; n++) {
                level *= step;
                curve[n] = (float) level;
            }
        }
        return curve;
    }

    /** Fades a sound in and out, in place. */
    protected final float[] swell(float[] sound, double edgeSeconds) {
        return Waves.fade(sound, samples(edgeSeconds));
    }

    /** Adds a sine of some amplitude that dies away by a factor of e in so many seconds. */
    protected final void addMode(float[] sound, double hertz, double seconds, double amplitude) {
        double angle = 2 * Math.PI * hertz / rate;
        double radius = Math.exp(-1.0 / samples(seconds));
        double feedback = 2 * radius * Math.cos(angle);
        double now = amplitude * Math.sin(angle);
        double before = 0;
        for (int n = 0; n < sound.length; n++) {
            sound[n] += (float) now;
            double next = feedback * now - radius * radius * before;
            before = now;
            now = next;
        }
    }

    /** Lets a sound die away, in place, by a factor of e in so many seconds. */
    protected final float[] decay(float[] sound, double seconds) {
        double step = Math.exp(-1.0 / samples(seconds));
        double level = 1;
        for (int n = 0; n < sound.length; n++) {
            sound[n] *= (float) level;
            level *= step;
        }
        return sound;
    }
}
