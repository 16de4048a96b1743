package bnmf.enhancer.live.supervision;

import java.util.ArrayDeque;
import java.util.Deque;

/** Decides the output's jitter buffer: longer after repeated dropouts, and back to the one asked for when all is calm. */
final class BufferPolicy {
    private static final int DROPOUTS_TO_GROW = 3;
    private static final double MEMORY_SECONDS = 30;
    private static final double FIRST_CALM_SECONDS = 120;
    private static final double GROWTH = 1.5;
    private static final double LONGEST_MILLIS = 250;

    private final double leastMillis;
    private final Deque<Double> recentDropouts = new ArrayDeque<>();
    private double millis;
    private double calmSince;
    private double calmNeeded = FIRST_CALM_SECONDS;
    private boolean shrankLast;

    BufferPolicy(double leastMillis) {
        this.leastMillis = leastMillis;
        millis = leastMillis;
    }

    double millis() {
        return millis;
    }

    /**
     * Takes what has happened since the last call, and says whether the jitter buffer changed. A change is a short gap or cut,
     * so it only shrinks while nobody is speaking.
     */
    boolean update(double nowSeconds, boolean droppedOut, boolean quiet) {
        // Dropouts within a second are one incident.
        if (droppedOut && (recentDropouts.isEmpty() || nowSeconds - recentDropouts.getLast() >= 1)) {
            recentDropouts.addLast(nowSeconds);
            calmSince = nowSeconds;
        }
        while (!recentDropouts.isEmpty() && recentDropouts.getFirst() < nowSeconds - MEMORY_SECONDS) {
            recentDropouts.removeFirst();
        }
        if (recentDropouts.size() >= DROPOUTS_TO_GROW && grow(nowSeconds)) {
            return true;
        }
        if (millis > leastMillis && quiet && nowSeconds - calmSince > calmNeeded) {
            millis = Math.max(leastMillis, millis / GROWTH);
            calmSince = nowSeconds;
            shrankLast = true;
            return true;
        }
        return false;
    }

    /** Makes the jitter buffer longer, and says whether it could. */
    private boolean grow(double nowSeconds) {
        if (millis >= LONGEST_MILLIS) {
            return false;
        }
        millis = Math.min(LONGEST_MILLIS, millis * GROWTH);
        recentDropouts.clear();
        calmSince = nowSeconds;
        // Having shrunk too soon, wait longer the next time.
        calmNeeded *= shrankLast ? 2 : 1;
        shrankLast = false;
        return true;
    }
}
