package bnmf.enhancer.bench.training.data;

/**
 * The truth of the frames that training looks back over.
 *
 * @param overlaps whether the output is made of these very frames, by overlap-add
 */
@SuppressWarnings("ArrayRecordComponent")
public record Chunk(Target[] targets, boolean overlaps) {}
