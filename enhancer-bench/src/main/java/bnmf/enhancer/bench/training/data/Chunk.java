package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.stft.FrameLayout;

/**
 * The truth of the frames that training looks back over.
 *
 * @param before the {@link #HISTORY} frames that came before them, which a filter still reads
 * @param layout that of the stream, which decides the outputs that are heard
 */
@SuppressWarnings("ArrayRecordComponent")
public record Chunk(Target[] before, Target[] targets, FrameLayout layout) {
    public static final int HISTORY = 2;

    /** Says whether the output is made of these very frames, by overlap-add. */
    public boolean overlaps() {
        return !layout.lowLatency();
    }

    /** Returns the truth of a frame, counted from the chunk's first. */
    public Target at(int frame) {
        return frame < 0 ? before[HISTORY + frame] : targets[frame];
    }
}
