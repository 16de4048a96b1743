package bnmf.enhancer.taught;

import static bnmf.enhancer.stft.Spectra.PADDED_BINS;
import static bnmf.enhancer.stft.Spectra.TINY;

import bnmf.enhancer.chain.Effort;
import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.chain.Stage;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.method.Activations;
import bnmf.enhancer.method.Basis;
import bnmf.enhancer.method.Separation;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Filter;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Subbands;
import java.util.Arrays;

/**
 * Lets the user's noise models correct the refiner, which has never heard that noise and may take it for a voice. Supervised BNMF
 * splits the frame into speech and the likeliest of those noises, and the two experts' gains are multiplied, each to a power.
 * A frame that the noise explains closely all by itself is that noise, however much it sounds like a voice.
 */
public final class SecondOpinion implements Stage {
    private static final int ITERATIONS = 8;

    /** The powers of the refiner's gain and of the speech's share. */
    private static final float REFINER_POWER = 0.8f;

    private static final float SHARE_POWER = 0.4f;

    /** Where speech has less than this share of all that the refiner keeps, that is the noise alone, and the whole frame falls. */
    private static final float LEAST_SPEECH = 0.25f;

    /** The squared Hellinger distance from the noise's own fit under which a frame is the noise, and over which it is not. */
    private static final float CLOSE_FIT = 0.012f;

    private static final float LOOSE_FIT = 0.03f;

    private static final float LEAST_GAIN = 1e-6f;

    /** A model's likelihood is followed over about half a second. */
    private static final float LIKELIHOOD_KEPT = 0.97f;

    private static final float[] NO_BACKGROUND = Spectra.create();

    private final Kernels kernels;
    private final Separation separation = new Separation();
    private final Activations[] noises;
    private final Activations[] sources = new Activations[2];
    private final Activations[][] noisesAlone;
    private final float[] misfits = Spectra.create();
    private final float[] likelihoods;
    private final float[] scratch = Spectra.create();
    private final float[] shares = Spectra.create();
    private final float[] bandShares = new float[Subbands.COUNT];
    private final float[] lastBandShares = new float[Subbands.COUNT];
    private final float[] bandScratch = new float[Subbands.COUNT];
    private final float[] wholeTop = new float[Subbands.TOP];
    private float trust;

    public SecondOpinion(Kernels kernels, Settings settings, int heardBins) {
        this.kernels = kernels;
        Basis speech = Basis.of(kernels, settings.speechModel(), heardBins);
        sources[0] = Separation.sourceOf(kernels, speech);
        noises = settings.noiseModels().stream()
                .map(model -> Separation.sourceOf(kernels, Basis.of(kernels, model, heardBins)))
                .toArray(Activations[]::new);
        noisesAlone = settings.noiseModels().stream()
                .map(model -> new Activations[] {Separation.sourceOf(kernels, Basis.of(kernels, model, heardBins))})
                .toArray(Activations[][]::new);
        likelihoods = new float[noises.length];
        Arrays.fill(wholeTop, 1f);
        reset();
    }

    @Override
    public String name() {
        return "second opinion";
    }

    @Override
    public boolean runsAt(Effort effort) {
        return !effort.isAtMost(Effort.ONE_STATE);
    }

    @Override
    public void process(Frame frame) {
        if (!frame.isAudible()) {
            return;
        }
        float[] magnitudes = frame.spectra.magnitudes().bins();
        if (frame.phase() == 0) {
            System.arraycopy(bandShares, 0, lastBandShares, 0, bandShares.length);
            separate(magnitudes, frame);
            Subbands.collect(shares, wholeTop, bandShares);
        }
        float lastTrust = trust;
        trust = trustIn(frame.gains.bins(), magnitudes);
        combine(shares, trust, frame.gains.bins(), scratch);
        frame.speechProbability *= trust;
        Filter filter = frame.filter;
        if (filter != null) {
            boolean isForLast = frame.layout.framesAhead() > 0;
            combine(isForLast ? lastBandShares : bandShares, isForLast ? lastTrust : trust, filter.gains, bandScratch);
        }
    }

    @Override
    public void reset() {
        Arrays.fill(likelihoods, 0f);
        Arrays.fill(bandShares, 1f);
        Arrays.fill(sources[0].mean(), 0f);
        for (int model = 0; model < noises.length; model++) {
            Arrays.fill(noises[model].mean(), 0f);
            Arrays.fill(noisesAlone[model][0].mean(), 0f);
        }
        trust = 1;
    }

    private void separate(float[] magnitudes, Frame frame) {
        int best = 0;
        for (int model = 0; model < noises.length; model++) {
            likelihoods[model] = LIKELIHOOD_KEPT * likelihoods[model] + frame.modelLogLikelihoods[model];
            best = likelihoods[model] > likelihoods[best] ? model : best;
        }
        float[] alone = separation.infer(magnitudes, NO_BACKGROUND, noisesAlone[best], ITERATIONS);
        for (int k = 0; k < PADDED_BINS; k++) {
            misfits[k] = magnitudes[k] + alone[k] - 2 * (float) Math.sqrt(magnitudes[k] * alone[k]);
        }
        sources[1] = noises[best];
        float[] whole = separation.infer(magnitudes, NO_BACKGROUND, sources, ITERATIONS);
        float[] speech = sources[0].spectrum();
        for (int k = 0; k < PADDED_BINS; k++) {
            shares[k] = (speech[k] + TINY) / whole[k] + LEAST_GAIN;
        }
    }

    /** Returns the factor on a whole frame: one, unless hardly any of what these gains keep is speech. */
    private float trustIn(float[] gains, float[] magnitudes) {
        for (int k = 0; k < PADDED_BINS; k++) {
            scratch[k] = gains[k] * magnitudes[k] * gains[k] * magnitudes[k];
        }
        float speech = (Sums.dot(scratch, shares) + TINY * TINY) / (Sums.total(scratch) + TINY * TINY);
        float misfit = (Sums.dot(gains, misfits) + TINY) / (Sums.dot(gains, magnitudes) + TINY);
        float strangeness = Math.max(0, (misfit - CLOSE_FIT) / (LOOSE_FIT - CLOSE_FIT));
        float trust = Math.min(1, Math.min(strangeness, speech / LEAST_SPEECH));
        return trust * trust;
    }

    private void combine(float[] speechShares, float factor, float[] gains, float[] logs) {
        kernels.log(speechShares, logs);
        for (int k = 0; k < gains.length; k++) {
            gains[k] += LEAST_GAIN;
        }
        kernels.log(gains, gains);
        for (int k = 0; k < gains.length; k++) {
            gains[k] = REFINER_POWER * gains[k] + SHARE_POWER * logs[k];
        }
        kernels.exp(gains, gains);
        for (int k = 0; k < gains.length; k++) {
            gains[k] *= factor;
        }
    }
}
