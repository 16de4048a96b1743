package bnmf.enhancer.method.level;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bnmf.enhancer.Signals;
import bnmf.enhancer.kernel.Kernels;
import java.util.Random;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LongTermSnrTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 10, 20})
    void findsTheSnrOfGammaSpeechInGaussianNoise(int snrDb) {
        GammaDistribution amplitudes = new GammaDistribution(new Well19937c(1), 0.4, 1);
        double noiseRms = Math.sqrt(0.4 * 1.4 / Math.pow(10, snrDb / 10.0));
        Random random = new Random(2);
        LongTermSnr snr = new LongTermSnr(Kernels.plain(), 256);
        for (int hop = 0; hop < 600; hop++) {
            snr.update(Signals.of(
                    256,
                    n -> amplitudes.sample() * (random.nextBoolean() ? 1 : -1) + noiseRms * random.nextGaussian()));
        }

        assertThat(snr.decibels()).isCloseTo(snrDb, within(1f));
    }
}
