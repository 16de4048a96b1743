package bnmf.enhancer.output;

import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The end of the chain, and the one place that knows its order. It follows the engine, and is not in it, because it must see the
 * sound as it is heard: live audio fades from one engine to the next before it, and a file's channels may have one each.
 *
 * <p>It adds no delay. Any thread may call the setters, which check nothing, and each change glides in.
 */
public final class OutputChain {
    /** In place of a probability of speech: the hop has a sound that says nothing of any talker's level. */
    static final float HOLD = -1;

    private final List<OutputStage> stages = new ArrayList<>();
    private final Tone tone;
    private final Leveller leveller;
    private final Gain gain;
    private final @Nullable HowlGuard guard;
    private final Limiter limiter;
    private final int hop;

    /** Creates the stages for the hops of an engine with these settings. */
    public OutputChain(Settings settings, int sampleRate, int channels) {
        this(settings, sampleRate, channels, null);
    }

    /** The same with those of live audio, which find each hop's untreated sound, as late as the enhanced one, in these arrays. */
    public OutputChain(Settings settings, int sampleRate, int channels, float @Nullable [][] untreated) {
        FrameLayout layout = new FrameLayout(sampleRate, settings.latency().millis());
        hop = layout.hop();
        tone = new Tone(sampleRate, hop, channels);
        leveller = new Leveller(sampleRate, hop);
        gain = new Gain(sampleRate, hop);
        limiter = new Limiter(sampleRate, hop);
        guard = untreated != null && settings.get(Options.HOWL_GUARD)
                ? new HowlGuard(layout, untreated, limiter)
                : null;
        if (untreated != null) {
            stages.addAll(List.of(new Swell(sampleRate, untreated), new Bypass(sampleRate, untreated)));
        }
        stages.addAll(List.of(tone, leveller, gain));
        if (guard != null) {
            stages.add(guard);
        }
        stages.add(limiter);
        adopt(settings);
        reset();
    }

    /** Returns the probability of speech for the leveller, which holds still for a kept sound and leaves chatter alone. */
    public static float speechToLevelBy(float probability, boolean keepsSound, boolean talkerInFront) {
        return keepsSound ? HOLD : talkerInFront ? probability : 0;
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

    /** Gives each stage new settings. Only the thread that processes may call it. */
    public void adopt(Settings settings) {
        for (int place = 0; place < stages.size(); place++) {
            stages.get(place).adopt(settings);
        }
    }

    /** Says how long the sound takes at least from the microphone to the loudspeaker. */
    public void setLeastDelay(double seconds) {
        if (guard != null) {
            guard.setLeastDelay(seconds);
        }
    }

    public void setTreble(double decibels) {
        tone.knob.set(decibels);
    }

    /** Sets the level of speech. NaN turns the leveller off. */
    public void setLevel(double dbfs) {
        leveller.setTarget(dbfs);
    }

    public void setGain(double decibels) {
        gain.knob.set(decibels);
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

    /** Returns by how much the output is kept down because it has howled. Only the thread that processes may ask. */
    public double howlGuardDb() {
        return guard == null ? 0 : guard.heldDb();
    }

    /** Returns to a cold start, at the values last set. */
    public void reset() {
        for (int place = 0; place < stages.size(); place++) {
            stages.get(place).reset();
        }
    }
}
