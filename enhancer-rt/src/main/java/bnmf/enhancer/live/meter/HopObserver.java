package bnmf.enhancer.live.meter;

import bnmf.enhancer.engine.Engine;

/** Looks at each hop on the processing thread, so it must not allocate, lock or wait. */
@FunctionalInterface
public interface HopObserver {
    HopObserver NONE = (times, engine) -> {};

    /** Called after each hop. Neither argument may be kept. */
    void onHop(HopTimes times, Engine engine);

    /** Called next, with each channel of that hop before and after, aligned. The arrays may be neither changed nor kept. */
    default void onSound(float[][] input, float[][] output, int sampleRate) {}

    /** Returns an observer that calls this one and then another. */
    default HopObserver andThen(HopObserver next) {
        HopObserver first = this;
        return new HopObserver() {
            @Override
            public void onHop(HopTimes times, Engine engine) {
                first.onHop(times, engine);
                next.onHop(times, engine);
            }

            @Override
            public void onSound(float[][] input, float[][] output, int sampleRate) {
                first.onSound(input, output, sampleRate);
                next.onSound(input, output, sampleRate);
            }
        };
    }
}
