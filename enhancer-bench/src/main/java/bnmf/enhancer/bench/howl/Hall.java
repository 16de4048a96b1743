package bnmf.enhancer.bench.howl;

import bnmf.enhancer.bench.synth.Biquad;
import bnmf.enhancer.bench.synth.Dice;
import bnmf.enhancer.bench.synth.Effects;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.stft.RealFft;
import java.util.Arrays;

/**
 * A simulated room in which the microphone hears the loudspeaker. At a volume of 0 dB the strongest frequency comes back as
 * loud as it left, which is where a plain wire from one to the other would begin to howl.
 */
final class Hall {
    /** From the engine back to it: a hop, the jitter buffer, the devices and the air. */
    static final int DELAY = Waves.samples(0.05);

    /** The part of that by which the echo follows the far end that the canceller is given. */
    static final int FLIGHT = Waves.samples(0.015);

    private static final int TRANSFORM = 3 * 4096;

    private final Kernels kernels;
    private final float[] response;

    Hall(Kernels kernels, long seed) {
        this.kernels = kernels;
        Dice dice = new Dice(seed);
        float[] impulse = new float[Waves.samples(0.4)];
        impulse[0] = 1;
        Effects effects = new Effects(dice, Waves.RATE);
        response = effects.reverberate(impulse, dice.between(0.25, 0.6), dice.between(0, 10));
        effects.equalise(Biquad.highPass(dice.spread(100, 300), 0.8).apply(response), 6);
        RealFft fft = new RealFft(TRANSFORM);
        fft.forward(Arrays.copyOf(response, TRANSFORM));
        float[] power = new float[TRANSFORM / 2 + 1];
        fft.spectrum().addPowerTo(power);
        float peak = 0;
        for (float bin : power) {
            peak = Math.max(peak, bin);
        }
        Waves.scale(response, 1 / Math.sqrt(peak));
    }

    /** Returns how many samples of silence must come before the first that is played. */
    int memory() {
        return DELAY + response.length;
    }

    /** Gives what the microphone hears of the loudspeaker, while the samples from an index on are being made. */
    void hear(float[] played, int from, float[] echo) {
        kernels.convolve(played, from - DELAY, response, echo);
    }
}
