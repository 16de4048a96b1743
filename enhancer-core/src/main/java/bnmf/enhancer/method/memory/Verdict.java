package bnmf.enhancer.method.memory;

/** Whether the noise of a frame is the one that the online state has learned. */
public enum Verdict {
    /** It is: go on with what was learned. */
    SAME,
    /** Go by the floor, but keep what was learned: this may be a mistake of a few frames. */
    SUSPECTED,
    /** It is another: learn anew. */
    CHANGED
}
