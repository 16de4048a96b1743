package bnmf.enhancer.bench.training.loss;

import static bnmf.enhancer.stft.Spectra.FRAME_SIZE;
import static bnmf.enhancer.stft.Spectra.HOP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.training.data.Target;
import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Spectra;
import bnmf.enhancer.stft.Stft;
import bnmf.enhancer.stft.Subbands;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ResynthesisTest {
    private static final int FRAMES = 8;

    /** This band has the bin at 8 kHz, which is left out. */
    private static final int LAST_BAND = Subbands.MODELLED - 1;

    @Test
    void theLossHearsWhatTheProductPutsOut() {
        Dice dice = new Dice(1);
        float[] input = dice.white((FRAMES + 1) * HOP);
        float[] output = new float[input.length];
        float[][] gains = new float[FRAMES][Subbands.COUNT];
        Target[] targets = new Target[FRAMES];
        Stft stft = new Stft(FrameLayout.MODEL, Stft.SQUARE_ROOT_HANN);
        for (int t = 0; t < FRAMES; t++) {
            for (int b = 1; b < LAST_BAND; b++) {
                gains[t][b] = (float) dice.between(0, 1);
            }
            Complex spectrum = stft.transform(Arrays.copyOfRange(input, t * HOP, t * HOP + FRAME_SIZE));
            targets[t] = Target.of(spectrum, spectrum);
            float[] byBin = new float[Spectra.BINS];
            float[] hop = new float[HOP];
            Subbands.spread(gains[t], byBin, new float[Subbands.TOP]);
            stft.synthesise(byBin, hop);
            System.arraycopy(hop, 0, output, t * HOP, HOP);
        }
        Estimate[] estimates = Stream.generate(Estimate::new).limit(FRAMES).toArray(Estimate[]::new);

        new Resynthesis(FRAMES)
                .hear(gains, Stream.of(targets).map(Target::noisyBins).toArray(Complex[]::new), targets, estimates);

        for (int t = 1; t < FRAMES - 1; t++) {
            Complex heard = stft.transform(Arrays.copyOfRange(output, t * HOP, t * HOP + FRAME_SIZE));
            assertThat(Arrays.copyOfRange(estimates[t].power, 1, LAST_BAND))
                    .containsExactly(Arrays.copyOfRange(Target.of(heard, heard).noisy(), 1, LAST_BAND), within(1e-4f));
        }
    }
}
