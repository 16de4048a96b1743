package bnmf.enhancer.live.meter;

/** When one hop passed each point of the pipeline, in nanoseconds of its clock. The processing thread reuses it. */
public final class HopTimes {
    private static final int MOST_STAGES = 32;

    /** When its frame would have been complete had nothing been late. */
    public long due;

    public long published;
    public long taken;

    /** When each of the engine's stages was done, by its place in the chain. */
    public final long[] staged = new long[MOST_STAGES];

    public long synthesised;
    public long written;
}
