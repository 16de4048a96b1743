package bnmf.enhancer.engine;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.method.hmm.BnmfHmm;
import bnmf.enhancer.method.level.LongTermSnr;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.FullSpectrum;
import java.util.concurrent.Executor;

/**
 * From magnitudes to gains without the refiner: by BNMF on the models' bins, and by {@link TopBand} above. The model steps every 16 ms whatever the hop, so its time
 * constants hold in low-latency mode too; the frames in between are estimated without being learned from.
 */
final class GainEstimator {
    /** A frame whose magnitudes sum to less is digital silence: about 170 dB under full scale in each bin. */
    private static final float SILENCE = 1e-6f;

    /** After 3 s of digital silence the old noise says nothing about the next. */
    private static final int STEPS_TO_FORGET = 188;

    private final BnmfHmm model;
    private final LongTermSnr snr;
    private final GainRule rule;
    private final int hopsPerStep;
    private final TopBand top = new TopBand();
    private final FullSpectrum noise;
    private final FullSpectrum gains = new FullSpectrum();
    private int phase;
    private int silentHops;

    GainEstimator(Kernels kernels, Settings settings, FrameLayout layout, int heardBins, Executor learner) {
        model = new BnmfHmm(kernels, settings, heardBins, learner);
        snr = new LongTermSnr(kernels, layout.step());
        rule = new GainRule(kernels, settings);
        noise = new FullSpectrum(model.noise(), top.noise());
        hopsPerStep = layout.hopsPerStep();
        phase = hopsPerStep - 1;
    }

    /**
     * Estimates the gains of the next frame. Digital silence teaches nothing: it is skipped, and false is returned.
     *
     * @param everyHop whether a frame between two steps is estimated too, or keeps the estimates of the last step
     */
    boolean estimate(float[] frame, FullSpectrum magnitudes, boolean everyHop) {
        if (Sums.total(magnitudes.bins()) < SILENCE) {
            silentHops = Math.min(silentHops + 1, STEPS_TO_FORGET * hopsPerStep);
            return false;
        }
        silentHops = 0;
        phase = (phase + 1) % hopsPerStep;
        if (phase == 0) {
            snr.update(frame);
            model.step(magnitudes.bins(), snr.decibels());
            top.step(magnitudes.top());
            applyRules(magnitudes);
            rule.remember(magnitudes.bins(), gains.bins());
            top.remember(magnitudes.top(), gains.top());
        } else if (everyHop) {
            model.peek(magnitudes.bins());
            applyRules(magnitudes);
        }
        return true;
    }

    private void applyRules(FullSpectrum magnitudes) {
        rule.apply(model.speechShare(), model.noise(), gains.bins());
        top.apply(magnitudes.top(), gains.top());
    }

    /** Says whether the silence has lasted long enough for a cold start. */
    boolean isStale() {
        return silentHops == STEPS_TO_FORGET * hopsPerStep;
    }

    /** Returns the hops since the model last stepped. */
    int phase() {
        return phase;
    }

    FullSpectrum noise() {
        return noise;
    }

    FullSpectrum gains() {
        return gains;
    }

    BnmfHmm model() {
        return model;
    }

    void reset() {
        model.reset();
        snr.reset();
        rule.reset();
        top.reset();
        phase = hopsPerStep - 1;
        silentHops = 0;
    }
}
