package bnmf.enhancer.live.meter;

/** When one hop passed each point of the pipeline, in nanoseconds of its clock. The processing thread reuses it. */
public final class HopTimes {
    /** When its frame would have been complete had nothing been late. */
    public long due;

    public long published;
    public long taken;
    public long analysed;
    public long estimated;
    public long refined;
    public long synthesised;
    public long written;
}
