package bnmf.enhancer.live.pipe;

import bnmf.enhancer.live.device.Clock;
import java.util.Arrays;

/** Gives a writer's samples as they come, and then silence until the last of them has left for the output pipe. */
final class PatientMicrophone extends PipeMicrophone {
    private static final long POLL_NANOS = 2_000_000;

    private final PipeOutput.Opening output;

    /** More silence than the longest delay. */
    private int paddingLeft;

    PatientMicrophone(Intake intake, PipeOutput.Opening output) {
        super(intake);
        this.output = output;
        paddingLeft = sampleRate() / 8;
    }

    @Override
    public int read(float[] left, float[] right, int wanted) {
        if (closed) {
            return GONE;
        }
        if (!intake.isSpent()) {
            return intake.queue.awaitSamples() ? intake.queue.read(left, right, 0, wanted) : 0;
        }
        output.endAfter(intake.queue.taken() * output.sampleRate() / sampleRate());
        if (paddingLeft <= 0) {
            Clock.SYSTEM.sleep(POLL_NANOS);
            return output.isComplete() ? GONE : 0;
        }
        Arrays.fill(left, 0, wanted, 0f);
        Arrays.fill(right, 0, wanted, 0f);
        paddingLeft -= wanted;
        return wanted;
    }

    @Override
    public boolean canWait() {
        return true;
    }

    @Override
    public long capturedNanos() {
        return Clock.SYSTEM.nanos();
    }
}
