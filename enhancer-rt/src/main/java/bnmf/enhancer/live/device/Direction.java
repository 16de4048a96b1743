package bnmf.enhancer.live.device;

import java.util.Locale;

/** Which way sound goes through a device. */
public enum Direction {
    INPUT,
    OUTPUT;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
