package bnmf.enhancer.engine;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.chain.Stage;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.method.hmm.BnmfHmm;
import bnmf.enhancer.method.level.LongTermSnr;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FullSpectrum;
import bnmf.enhancer.stft.Spectra;
import java.util.concurrent.Executor;

/**
 * From magnitudes to the noise and the gains: by the BNMF-HMM on the models' bins, and by {@link TopBand} above. The frames
 * between two steps are estimated without being learned from.
 */
final class GainEstimator implements Stage {
    private final BnmfHmm model;
    private final LongTermSnr snr;
    private final GainRule rule;
    private final TopBand top = new TopBand();
    private final FullSpectrum noise;
    private final FullSpectrum gains = new FullSpectrum();
    private final float[] rest = Spectra.create();
    private float speechProbability;

    GainEstimator(Kernels kernels, Settings settings, Frame frame, Executor learner) {
        model = new BnmfHmm(kernels, settings, frame.spectra.map().heardBins(), learner);
        snr = new LongTermSnr(kernels, frame.layout.step());
        rule = new GainRule(kernels, settings);
        noise = new FullSpectrum(model.noise(), top.noise());
    }

    @Override
    public String name() {
        return "BNMF-HMM";
    }

    @Override
    public void process(Frame frame) {
        if (frame.isStale()) {
            reset();
        } else if (frame.isAudible()) {
            estimate(frame, frame.spectra.magnitudes());
            frame.noise.copyFrom(noise);
            frame.gains.copyFrom(gains);
            frame.speechProbability = speechProbability;
        }
    }

    @Override
    public void reset() {
        model.reset();
        snr.reset();
        rule.reset();
        top.reset();
    }

    BnmfHmm model() {
        return model;
    }

    private void estimate(Frame frame, FullSpectrum magnitudes) {
        model.schedule().setEffort(frame.effort);
        if (frame.phase() == 0) {
            snr.update(frame.input[0]);
            model.step(withoutKeptSound(magnitudes.bins(), frame), snr.decibels());
            frame.noiseFloor = model.observation().trackedFloor();
            frame.modelLogLikelihoods = model.logLikelihoods();
            top.step(magnitudes.top());
            applyRules(magnitudes);
            rule.remember(magnitudes.bins(), gains.bins());
            top.remember(magnitudes.top(), gains.top());
        } else if (frame.estimatesEveryHop) {
            model.peek(magnitudes.bins());
            applyRules(magnitudes);
        }
    }

    /** Puts the floor where a sound was kept in the last hop, so that it is not learned as noise. */
    private float[] withoutKeptSound(float[] magnitudes, Frame frame) {
        if (!frame.keepsSound) {
            return magnitudes;
        }
        for (int k = 0; k < rest.length; k++) {
            rest[k] = frame.keptShares[k] > 0 ? Math.min(magnitudes[k], frame.noiseFloor[k]) : magnitudes[k];
        }
        return rest;
    }

    private void applyRules(FullSpectrum magnitudes) {
        rule.apply(model.speechShare(), model.noise(), gains.bins());
        top.apply(magnitudes.top(), gains.top());
        speechProbability = SpeechPresence.probability(magnitudes.bins(), gains.bins(), model.noise());
    }
}
