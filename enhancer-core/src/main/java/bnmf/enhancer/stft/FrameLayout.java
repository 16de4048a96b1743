package bnmf.enhancer.stft;

/**
 * How a signal is cut into frames. At every rate a frame lasts 32 ms and the model steps every 16 ms, rounded down to
 * whole samples. In low-latency mode frames come four times as often, and only their newest 8 ms is synthesised.
 *
 * @param sampleRate in hertz
 * @param lowLatency whether the delay is 8 ms instead of 32 ms
 */
public record FrameLayout(int sampleRate, boolean lowLatency) {
    /** The layout that the models were trained on. */
    public static final FrameLayout MODEL = new FrameLayout(Spectra.SAMPLE_RATE, false);

    private static final int LOW_LATENCY_HOPS = 4;

    /** Returns the samples between two steps of the model. */
    public int step() {
        return sampleRate * Spectra.HOP / Spectra.SAMPLE_RATE / LOW_LATENCY_HOPS * LOW_LATENCY_HOPS;
    }

    public int hopsPerStep() {
        return lowLatency ? LOW_LATENCY_HOPS : 1;
    }

    /** Returns the samples between two frames. */
    public int hop() {
        return step() / hopsPerStep();
    }

    /**
     * Returns the samples over which one frame's output fades into the next one's. With low latency that is 1.5 ms of the
     * hop's 4, so the rest of a hop comes from the newer frame alone, which has heard more of what follows.
     */
    public int crossfade() {
        return lowLatency ? 3 * hop() / 8 : hop();
    }

    public int frameSize() {
        return 2 * step();
    }

    /** Returns the algorithmic delay in samples, which is the length of the synthesis window. */
    public int delay() {
        return 2 * hop();
    }

    /** Returns the frame size if there is a transform for it, as at 16 and 48 kHz, and else a larger one. */
    public int fftSize() {
        return RealFft.sizeFor(frameSize());
    }

    public int bins() {
        return fftSize() / 2 + 1;
    }
}
