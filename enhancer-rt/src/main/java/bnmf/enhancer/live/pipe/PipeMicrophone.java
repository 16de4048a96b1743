package bnmf.enhancer.live.pipe;

import bnmf.enhancer.live.device.Microphone;

/** The sound of a pipe's writer as a microphone. */
abstract class PipeMicrophone implements Microphone {
    final Intake intake;
    volatile boolean closed;

    PipeMicrophone(Intake intake) {
        this.intake = intake;
    }

    @Override
    public final int sampleRate() {
        return intake.format.sampleRate();
    }

    @Override
    public final int channels() {
        return intake.downmix.channels();
    }

    @Override
    public final int read(float[] samples, int wanted) {
        return read(samples, samples, wanted);
    }

    @Override
    public abstract int read(float[] left, float[] right, int wanted);

    @Override
    public final boolean mixesDown() {
        return intake.downmix.mixes();
    }

    @Override
    public final boolean silenceIsNormal() {
        return true;
    }

    @Override
    public final void close() {
        closed = true;
    }
}
