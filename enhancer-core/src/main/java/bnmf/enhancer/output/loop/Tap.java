package bnmf.enhancer.output.loop;

import bnmf.enhancer.stft.Complex;
import bnmf.enhancer.stft.RealFft;
import java.util.Arrays;

/** Mixes the channels down, lowers the rate, and gives a spectrum for each block. */
final class Tap {
    /** More than all the gains together can make of full scale. What is louder, or no number, is left out. */
    private static final float LOUDEST = 1e4f;

    private final Grid grid;
    private final RealFft fft;
    private final float[] window;
    private final float[] samples;
    private final float[] windowed;
    private int filled;

    Tap(Grid grid) {
        this.grid = grid;
        fft = new RealFft(grid.size);
        window = new float[2 * grid.block];
        samples = new float[window.length];
        windowed = new float[grid.size];
        // A sine at full scale gives its bin a magnitude of one.
        for (int n = 0; n < window.length; n++) {
            window[n] = (float) ((1 - StrictMath.cos(Math.PI * n / grid.block)) / (grid.block * grid.stride));
        }
    }

    /** Takes each channel's next hop, and says whether that has completed a block. */
    boolean add(float[][] hops) {
        if (filled == 0) {
            System.arraycopy(samples, grid.block, samples, 0, grid.block);
            Arrays.fill(samples, grid.block, samples.length, 0f);
        }
        float share = 1f / hops.length;
        for (float[] hop : hops) {
            int at = grid.block + filled / grid.stride;
            int phase = filled % grid.stride;
            for (float sample : hop) {
                samples[at] += Math.abs(sample) < LOUDEST ? share * sample : 0;
                if (++phase == grid.stride) {
                    phase = 0;
                    at++;
                }
            }
        }
        filled = (filled + hops[0].length) % (grid.block * grid.stride);
        return filled == 0;
    }

    /** Gives the grid's bins of the last two blocks, and their power. */
    void transform(Complex spectrum, float[] power) {
        for (int n = 0; n < window.length; n++) {
            windowed[n] = window[n] * samples[n];
        }
        fft.forward(windowed);
        System.arraycopy(fft.spectrum().real(), grid.firstBin, spectrum.real(), 0, grid.bins);
        System.arraycopy(fft.spectrum().imaginary(), grid.firstBin, spectrum.imaginary(), 0, grid.bins);
        Arrays.fill(power, 0f);
        spectrum.addPowerTo(power);
    }
}
