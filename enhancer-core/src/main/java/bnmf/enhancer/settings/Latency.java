package bnmf.enhancer.settings;

/** How far the output lags the input. Less delay costs a little quality, and more work. */
public enum Latency {
    /** 48 ms, for files. The refiner hears the next 16 ms before it decides, which sounds best. */
    HIGH(48),
    /** 32 ms, for calls. */
    NORMAL(32),
    /** 8 ms. */
    LOW(8),
    /** 4 ms, for hearing yourself or the room through headphones. Where it lowers noise it turns the phase. */
    LOWEST(4);

    private final int millis;

    Latency(int millis) {
        this.millis = millis;
    }

    /** Returns the delay in milliseconds. At some rates it is rounded down by a few samples. */
    public int millis() {
        return millis;
    }
}
