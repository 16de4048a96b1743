package bnmf.enhancer.pipeline;

import bnmf.enhancer.device.Speaker;
import bnmf.enhancer.pcm.Resampler;
import bnmf.enhancer.stft.FrameLayout;

/**
 * The way from the engine to the speaker: priming, the fade after a restart, and resampling. It never waits. Devices
 * report free room late and in steps, so what does not fit now is held back and goes out with the next hop.
 */
final class Playout {
    /** What became of a hop. */
    enum Outcome {
        PLAYED,
        /** The speaker's buffer stays full, so it has stalled. */
        NO_ROOM,
        DEVICE_GONE
    }

    private static final double FADE_SECONDS = 0.02;

    /** Longer than any device takes to report free room. */
    private static final double STANDING_SECONDS = 0.1;

    private final Speaker speaker;
    private final Resampler resampler;
    private final DriftController controller;
    private final float[] resampled;
    private final float[] silence;
    private final float[] held;
    private final float fadeStep;
    private final double resamplerSeconds;
    private float fade;
    private int heldCount;
    private double heldSeconds;
    private long writtenSinceStart;

    /** Creates a playout that keeps a cushion of this length in the speaker's buffer, or as much as fits. */
    Playout(Speaker speaker, FrameLayout layout, double cushionSeconds) {
        this.speaker = speaker;
        resampler = new Resampler(layout.sampleRate(), speaker.sampleRate(), layout.hop());
        controller = new DriftController((double) layout.hop() / layout.sampleRate(), cushionSeconds);
        resampled = new float[resampler.maxOutput()];
        int fits = Math.max(0, speaker.capacity() - resampled.length);
        silence = new float[Math.min(fits, (int) (cushionSeconds * speaker.sampleRate()))];
        held = new float[Math.max(silence.length, resampled.length) + resampled.length];
        fadeStep = (float) (1 / (FADE_SECONDS * layout.sampleRate()));
        resamplerSeconds = (double) resampler.delay() / layout.sampleRate();
    }

    /** Drops what is queued, writes the cushion as silence, and fades in what follows. */
    void restart() {
        speaker.discard();
        speaker.write(silence, Math.min(silence.length, speaker.capacity() - speaker.queued()));
        resampler.reset();
        controller.restart();
        fade = 0;
        heldCount = 0;
        heldSeconds = 0;
        writtenSinceStart = 0;
    }

    /** Plays a hop, which it may change. Adding its lateness to the fill takes the scheduler's jitter out of it. */
    Outcome play(float[] hop, double lateSeconds) {
        for (int n = 0; n < hop.length && fade < 1; n++) {
            hop[n] *= fade;
            fade += fadeStep;
        }
        int queued = speaker.queued();
        double stretch = controller.stretch((double) (queued + heldCount) / speaker.sampleRate() + lateSeconds);
        int count = resampler.process(hop, hop.length, stretch, resampled);
        // The controller would keep a backlog that it finds at its start, so one that stands then is a stall too.
        if (heldCount + count > held.length || (heldSeconds > STANDING_SECONDS && controller.isCalibrating())) {
            return Outcome.NO_ROOM;
        }
        System.arraycopy(resampled, 0, held, heldCount, count);
        heldCount += count;
        Outcome outcome = write(Math.min(heldCount, speaker.capacity() - queued));
        heldSeconds = heldCount == 0 ? 0 : heldSeconds + (double) count / speaker.sampleRate();
        return outcome;
    }

    private Outcome write(int count) {
        if (count > 0) {
            if (speaker.write(held, count) < count) {
                return Outcome.DEVICE_GONE;
            }
            writtenSinceStart += count;
            heldCount -= count;
            System.arraycopy(held, count, held, 0, heldCount);
        }
        return Outcome.PLAYED;
    }

    /** Says whether more was written since the restart than the buffer could hold, so that it must be playing. */
    boolean isDraining() {
        return writtenSinceStart > speaker.capacity();
    }

    /** Returns how late a hop may be before the speaker runs dry. */
    double cushionSeconds() {
        return (double) silence.length / speaker.sampleRate();
    }

    /** Returns how long a hop that is on time waits before it is played. */
    double delaySeconds() {
        return cushionSeconds() + controller.excessSeconds() + resamplerSeconds;
    }

    double drift() {
        return controller.drift();
    }
}
