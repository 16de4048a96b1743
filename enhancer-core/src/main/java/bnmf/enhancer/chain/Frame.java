package bnmf.enhancer.chain;

import bnmf.enhancer.stft.Filter;
import bnmf.enhancer.stft.Filterbank;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.FullSpectrum;
import bnmf.enhancer.stft.Spectra;
import org.jspecify.annotations.Nullable;

/** What the stages tell each other of the hop at hand. An engine has one, and uses it for every hop. */
public final class Frame {
    /** After 3 s of digital silence the old noise says nothing about the next. */
    private static final int STEPS_TO_FORGET = 188;

    public final FrameLayout layout;

    /** Each channel's newest 32 ms. The arrays are the caller's: a stage that changes the sound puts in its own. */
    public final float[][] input;

    /** Each channel's spectrum, and their joint magnitudes. */
    public final Filterbank spectra;

    /** The magnitudes that are expected of the noise. */
    public final FullSpectrum noise = new FullSpectrum();

    /** The tracked minimum of the magnitudes on the models' bins. The array is the BNMF-HMM's. */
    public float[] noiseFloor = Spectra.create();

    /** Each noise model's log-likelihood of the last step. The array is the BNMF-HMM's. */
    public float[] modelLogLikelihoods = {};

    /** The gains of the newest frame. */
    public final FullSpectrum gains = new FullSpectrum();

    /** What synthesis applies in their place, if the refiner has given one. With a look-ahead it is for the frame before. */
    public @Nullable Filter filter;

    /** Whether a taught sound is passing, and if so its share of each bin. They hold until the next hop has been judged. */
    public boolean keepsSound;

    public final float[] keptShares = Spectra.create();

    /** The gain that the limit on attenuation allows. */
    public float leastGain;

    /** The echo suppressor's gains for the newest frame, while it has any. The limit on attenuation does not hold for them. */
    public @Nullable FullSpectrum echoGains;

    /** Each channel's hop of output, from synthesis on. The arrays are the caller's. */
    public final float[][] output;

    public float speechProbability;

    /** Whether the speech of late has stood out from the noise, as a crowd's chatter does not. */
    public boolean talkerInFront;

    /** How much work there is time for. */
    public Effort effort = Effort.FULL;

    /** Whether only the talker at the microphone is wanted. */
    public boolean nearestOnly;

    /** Whether a later stage needs the BNMF-HMM's estimates between two steps too, or makes do with the last step's. */
    public boolean estimatesEveryHop = true;

    /**
     * Whether long digital silence makes a cold start, so that a new noise is followed at once. A refiner copes with a new
     * noise anyway, and without its memory of the talker it would take the first "s" after a mute for one.
     */
    public boolean forgets = true;

    private int phase;
    private int silentHops;

    public Frame(FrameLayout layout, Filterbank spectra) {
        this.layout = layout;
        this.spectra = spectra;
        input = new float[spectra.channels()][];
        output = new float[spectra.channels()][];
        reset();
    }

    /** Moves on by a hop. Digital silence teaches nothing, so it does not count toward the next step. */
    public void advance(boolean audible) {
        int hops = layout.hopsPerStep();
        silentHops = audible ? 0 : Math.min(silentHops + 1, STEPS_TO_FORGET * hops);
        phase = audible ? (phase + 1) % hops : isStale() ? hops - 1 : phase;
    }

    /** Says whether the frame is more than digital silence. */
    public boolean isAudible() {
        return silentHops == 0;
    }

    /** Says whether that silence has lasted long enough for a cold start. */
    public boolean isStale() {
        return forgets && silentHops == STEPS_TO_FORGET * layout.hopsPerStep();
    }

    /** Returns the hops since the last step. The models step every 16 ms whatever the hop, so their time constants hold. */
    public int phase() {
        return phase;
    }

    /** Returns to a cold start. */
    public void reset() {
        phase = layout.hopsPerStep() - 1;
        silentHops = 0;
        speechProbability = 0;
        keepsSound = false;
        talkerInFront = false;
    }
}
