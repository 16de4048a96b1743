package bnmf.enhancer.refine;

import bnmf.enhancer.stft.FullSpectrum;

/** Corrects the BNMF-HMM's gains where noise changes faster than its model can. It holds the memory of one stream. */
public interface Refiner {
    /**
     * Replaces the gains of the frame that the stream's filterbank holds.
     *
     * @param phase the hops since the BNMF-HMM last stepped
     * @param noise the magnitudes that it expects of the noise
     */
    void refine(int phase, FullSpectrum noise, FullSpectrum gains);

    /** Says whether it needs the BNMF-HMM's estimates for the frames between two steps as well. */
    boolean needsEveryHop();

    /** Returns the probability that the last frame holds speech, or NaN if this refiner does not estimate it. */
    float speechProbability();

    /** Returns to a cold start. */
    void reset();
}
