package bnmf.enhancer.chain;

import bnmf.enhancer.settings.Settings;

/** One link of the engine's chain. It holds the memory of one stream, and once built it allocates nothing. */
public interface Stage {
    /** Names the stage for a person, as in a table of timings. */
    String name();

    /** Does its work on the next frame. */
    void process(Frame frame);

    /** Takes its part of new settings. What they make louder, it lets in over a second. */
    default void adopt(Settings settings) {}

    /** Returns to a cold start. */
    void reset();

    /** Returns by how many samples it holds the sound back. */
    default int delay() {
        return 0;
    }

    /** Says whether it is still run when the engine has time for only this much. */
    default boolean runsAt(Effort effort) {
        return true;
    }
}
