package bnmf.enhancer.output;

import bnmf.enhancer.chain.Stage;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import java.util.List;

/**
 * The end of the chain: tone, leveller, gain and limiter, in that order. An engine appends its {@link #stages}. A caller
 * that mixes something in after synthesis, as a bypass does, runs a plain engine and then {@link #process}.
 *
 * <p>It adds no delay. Any thread may call the setters, which check nothing, and each change glides in.
 */
public final class OutputChain {
    private final Tone tone;
    private final Leveller leveller;
    private final Gain gain;
    private final Limiter limiter;
    private final FrameLayout layout;
    private final int hop;
    private List<OutputStage> stages;

    /** Creates the stages for the hops of an engine with these settings. */
    public OutputChain(Settings settings, int sampleRate, int channels) {
        layout = new FrameLayout(sampleRate, settings.latency().millis());
        hop = layout.hop();
        tone = new Tone(sampleRate, channels);
        leveller = new Leveller(sampleRate, hop);
        gain = new Gain(sampleRate);
        limiter = new Limiter(sampleRate, hop);
        stages = List.of(tone, leveller, gain, limiter);
        setTreble(settings.treble());
        setLevel(settings.level().orElse(Double.NaN));
        setGain(settings.gain());
        setCeiling(settings.ceiling());
        reset();
    }

    /** Before sound flows: puts a howl guard before the limiter, which finds each hop's untreated sound in these arrays. */
    public HowlGuard addHowlGuard(float[][] microphone) {
        HowlGuard guard = new HowlGuard(layout, microphone, limiter);
        stages = List.of(tone, leveller, gain, guard, limiter);
        return guard;
    }

    public List<Stage> stages() {
        return List.copyOf(stages);
    }

    /** Returns how many samples of each channel {@link #process} takes. */
    public int hop() {
        return hop;
    }

    /** Changes each channel's hop in place. */
    public void process(float[][] hops, float speechProbability) {
        for (int place = 0; place < stages.size(); place++) {
            stages.get(place).process(hops, speechProbability);
        }
    }

    public void setTreble(double decibels) {
        tone.setTreble(decibels);
    }

    /** Sets the level of speech. NaN turns the leveller off. */
    public void setLevel(double dbfs) {
        leveller.setTarget(dbfs);
    }

    /** The same by the rule of a {@link Fader}. Only the thread that processes may call it. */
    public void fadeLevelTo(double dbfs) {
        leveller.fadeTo(dbfs);
    }

    /** Sets the gain. Negative infinity mutes. */
    public void setGain(double decibels) {
        gain.set(decibels);
    }

    public void setCeiling(double dbfs) {
        limiter.setCeiling(dbfs);
    }

    /** Returns the leveller's gain in the last hop. Only the thread that processes may ask. */
    public double levellerGainDb() {
        return leveller.gainDb();
    }

    /** Returns the most that the limiter took off the last hop. Only the thread that processes may ask. */
    public double limiterReductionDb() {
        return limiter.reductionDb();
    }

    /** Returns to a cold start, at the values last set. */
    public void reset() {
        for (int place = 0; place < stages.size(); place++) {
            stages.get(place).reset();
        }
    }
}
