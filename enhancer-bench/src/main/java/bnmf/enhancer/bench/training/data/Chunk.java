package bnmf.enhancer.bench.training.data;

/**
 * The truth of the frames that training looks back over.
 *
 * @param before the {@link #HISTORY} frames that came before them, which a filter still reads
 * @param overlaps whether the output is made of these very frames, by overlap-add
 */
@SuppressWarnings("ArrayRecordComponent")
public record Chunk(Target[] before, Target[] targets, boolean overlaps) {
    public static final int HISTORY = 2;

    /** Returns the truth of a frame, counted from the chunk's first. */
    public Target at(int frame) {
        return frame < 0 ? before[HISTORY + frame] : targets[frame];
    }
}
