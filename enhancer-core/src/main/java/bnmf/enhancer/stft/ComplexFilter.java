package bnmf.enhancer.stft;

import java.util.Arrays;

/** Applies gains and {@link Taps} to the bins of any rate. All channels get the same, so a stereo image holds. */
public final class ComplexFilter {
    /** The spacing of the layout's bins over that of the models'. */
    private final float spacing;

    private final int bins;

    /** By age, the turn that brings a bin of that frame to the present. */
    private final Complex[] turns = new Complex[Taps.FRAMES];

    private final Complex turned = new Complex(Taps.BINS + 1);
    private final Complex[] taps = new Complex[Taps.FRAMES];

    /** By channel and age. */
    private final Complex[][] frames;

    public ComplexFilter(FrameLayout layout, int channels) {
        spacing = (float) ((double) layout.sampleRate() / layout.fftSize() * Spectra.FRAME_SIZE / Spectra.SAMPLE_RATE);
        bins = Math.min(layout.bins() - 1, (int) Math.ceil(Taps.BINS / spacing));
        frames = new Complex[channels][Taps.FRAMES];
        for (int age = 0; age < Taps.FRAMES; age++) {
            turns[age] = Complex.turns(Taps.BINS + 1, age * layout.turnsPerBin());
            taps[age] = new Complex(bins);
            for (Complex[] channel : frames) {
                channel[age] = new Complex(bins);
            }
        }
    }

    /** Takes the taps for the next frame of all channels. */
    public void setTaps(Taps model) {
        for (int age = 0; age < Taps.FRAMES; age++) {
            turned.copyFrom(model.byAge[age]);
            turned.multiply(turns[age]);
            interpolate(turned.real(), model.weight, taps[age].real());
            interpolate(turned.imaginary(), model.weight, taps[age].imaginary());
        }
    }

    /** Filters a channel's next spectrum in place. */
    public void apply(int channel, float[] gains, Complex spectrum) {
        Complex[] past = frames[channel];
        Complex newest = past[past.length - 1];
        System.arraycopy(past, 0, past, 1, past.length - 1);
        past[0] = newest;
        newest.copyFrom(spectrum);
        spectrum.scale(gains);
        for (int age = 0; age < past.length; age++) {
            spectrum.addProduct(taps[age], past[age]);
        }
    }

    /** Forgets the frames so far. */
    public void reset() {
        for (Complex[] channel : frames) {
            for (Complex frame : channel) {
                frame.clear();
            }
        }
    }

    private void interpolate(float[] model, float weight, float[] out) {
        if (weight == 0) {
            Arrays.fill(out, 0f);
        } else if (spacing == 1) {
            for (int k = 0; k < out.length; k++) {
                out[k] = weight * model[k];
            }
        } else {
            for (int k = 0; k < out.length; k++) {
                int below = Math.min((int) (k * spacing), Taps.BINS - 1);
                out[k] = weight * (model[below] + (k * spacing - below) * (model[below + 1] - model[below]));
            }
        }
    }
}
