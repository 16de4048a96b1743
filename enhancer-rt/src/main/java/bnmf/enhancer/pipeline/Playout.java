package bnmf.enhancer.pipeline;

import bnmf.enhancer.device.Speaker;
import bnmf.enhancer.pcm.Resampler;
import bnmf.enhancer.stft.FrameLayout;

/**
 * The way from the engine to the speaker: priming, the fade after a restart, and resampling. It never waits:
 * what does not fit now goes out with the next hop.
 */
final class Playout {
    /** What became of a hop. */
    enum Outcome {
        PLAYED,
        /** It was played, in place of a backlog that had become delay. */
        CAUGHT_UP,
        /** The speaker's buffer stays full, so it has stalled. */
        NO_ROOM,
        DEVICE_GONE
    }

    private static final double FADE_SECONDS = 0.02;

    private final Speaker speaker;
    private final Resampler resampler;
    private final DriftController controller;
    private final float[] resampled;
    private final float[] silence;
    private final Backlog backlog;
    private final double hopSeconds;
    private final float fadeStep;
    private final double resamplerSeconds;
    private float fade;
    private long writtenSinceStart;

    /** Creates a playout that keeps a cushion of this length in the speaker's buffer, or as much as fits. */
    Playout(Speaker speaker, FrameLayout layout, double cushionSeconds) {
        this.speaker = speaker;
        resampler = new Resampler(layout.sampleRate(), speaker.sampleRate(), layout.hop());
        hopSeconds = (double) layout.hop() / layout.sampleRate();
        controller = new DriftController(hopSeconds, cushionSeconds);
        resampled = new float[resampler.maxOutput()];
        int fits = Math.max(0, speaker.capacity() - resampled.length);
        silence = new float[Math.min(fits, (int) (cushionSeconds * speaker.sampleRate()))];
        backlog = new Backlog(2 * (silence.length + resampled.length));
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
        backlog.clear();
        writtenSinceStart = 0;
    }

    /** Plays a hop, which it may change. Adding its lateness to the fill takes the scheduler's jitter out of it. */
    Outcome play(float[] hop, double lateSeconds) {
        for (int n = 0; n < hop.length && fade < 1; n++) {
            hop[n] *= fade;
            fade += fadeStep;
        }
        int queued = speaker.queued();
        double stretch = controller.stretch((double) (queued + backlog.size()) / speaker.sampleRate() + lateSeconds);
        int count = resampler.process(hop, hop.length, stretch, resampled);
        return backlog.add(resampled, count) ? write(count, speaker.capacity() - queued) : Outcome.NO_ROOM;
    }

    private Outcome write(int newest, int room) {
        // A device that starts late leaves a backlog, which the controller would take for its target and keep.
        boolean standing = backlog.meanSize() > silence.length / 4.0 && backlog.size() > newest;
        boolean catchesUp = standing && room > 0 && controller.isCalibrating();
        if (catchesUp) {
            backlog.cutTo(newest);
            controller.restart();
        }
        int before = backlog.size();
        if (!backlog.writeTo(speaker, room, hopSeconds)) {
            return Outcome.DEVICE_GONE;
        }
        writtenSinceStart += before - backlog.size();
        return catchesUp ? Outcome.CAUGHT_UP : Outcome.PLAYED;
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
