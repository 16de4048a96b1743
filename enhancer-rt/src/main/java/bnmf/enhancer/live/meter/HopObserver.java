package bnmf.enhancer.live.meter;

import bnmf.enhancer.engine.Engine;

/** Looks at each hop on the processing thread, so it must not allocate, lock or wait. */
@FunctionalInterface
public interface HopObserver {
    HopObserver NONE = (times, engine) -> {};

    /** Called after each hop. Neither argument may be kept. */
    void onHop(HopTimes times, Engine engine);
}
