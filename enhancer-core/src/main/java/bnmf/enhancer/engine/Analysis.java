package bnmf.enhancer.engine;

import bnmf.enhancer.chain.Frame;
import bnmf.enhancer.chain.Stage;
import bnmf.enhancer.kernel.Sums;
import bnmf.enhancer.stft.Filterbank;

/** The STFT. It also finds digital silence. */
final class Analysis implements Stage {
    /** A frame whose magnitudes sum to less is digital silence: about 170 dB under full scale in each bin. */
    private static final float SILENCE = 1e-6f;

    private final Filterbank filterbank;

    Analysis(Filterbank filterbank) {
        this.filterbank = filterbank;
    }

    @Override
    public String name() {
        return "STFT";
    }

    @Override
    public void process(Frame frame) {
        filterbank.analyse(frame.input);
        frame.advance(Sums.total(filterbank.magnitudes().bins()) >= SILENCE);
        frame.speechProbability = 0;
        frame.filter = null;
        frame.echoGains = null;
    }

    @Override
    public void reset() {
        filterbank.reset();
    }
}
