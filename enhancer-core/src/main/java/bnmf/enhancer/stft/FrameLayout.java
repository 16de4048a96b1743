package bnmf.enhancer.stft;

import bnmf.enhancer.kernel.Shared;
import java.util.List;

/**
 * How a signal is cut into frames. At every rate a frame lasts 32 ms and the model steps every 16 ms, rounded down to
 * whole samples. With low latency frames come four times as often. Then only their newest 8 ms is synthesised, or with
 * the lowest, their newest 4 ms is filtered. With high latency a frame is synthesised only once the next has been heard.
 *
 * @param sampleRate in hertz
 * @param delayMillis 48, 32, 8 or 4
 */
public record FrameLayout(int sampleRate, int delayMillis) {
    /** The layout that the models were trained on. */
    public static final FrameLayout MODEL = new FrameLayout(Spectra.SAMPLE_RATE);

    private static final Shared<Complex> TURNS = new Shared<>();
    private static final int LOW_LATENCY_HOPS = 4;
    private static final int FRAME_MILLIS = 32;
    private static final int SHORT_HOP_MILLIS = 4;

    /** Creates the usual layout, of half-overlapped frames. */
    public FrameLayout(int sampleRate) {
        this(sampleRate, FRAME_MILLIS);
    }

    /** Says whether the delay is less than a frame. */
    public boolean lowLatency() {
        return delayMillis < FRAME_MILLIS;
    }

    /** Says whether the output is made by overlap-add, so that a hop's output waits for the next hop's input. */
    public boolean overlaps() {
        return delayMillis > SHORT_HOP_MILLIS;
    }

    /** Returns how many frames are heard after the one that is synthesised. */
    public int framesAhead() {
        return delayMillis > FRAME_MILLIS ? 1 : 0;
    }

    /** Returns the samples between two steps of the model. */
    public int step() {
        return sampleRate * Spectra.HOP / Spectra.SAMPLE_RATE / LOW_LATENCY_HOPS * LOW_LATENCY_HOPS;
    }

    public int hopsPerStep() {
        return lowLatency() ? LOW_LATENCY_HOPS : 1;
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
        return lowLatency() ? 3 * hop() / 8 : hop();
    }

    /** Returns the turns of phase in a step for each of the models' bins of frequency: a half, but for rounding. */
    public double turnsPerBin() {
        return (double) step() / sampleRate * Spectra.SAMPLE_RATE / Spectra.FRAME_SIZE;
    }

    /** Returns how far the phase of each of the first bins turns in a step, for a tone at the bin's own frequency. */
    public Complex advance(int count) {
        return TURNS.get(List.of(this, count), () -> Complex.turns(count, turnsPerBin()));
    }

    public int frameSize() {
        return 2 * step();
    }

    /** Returns the algorithmic delay in samples. */
    public int delay() {
        return overlaps() ? (2 + framesAhead()) * hop() : hop();
    }

    /** Returns the frame size if there is a transform for it, as at 16 and 48 kHz, and else a larger one. */
    public int fftSize() {
        return RealFft.sizeFor(frameSize());
    }

    public int bins() {
        return fftSize() / 2 + 1;
    }
}
