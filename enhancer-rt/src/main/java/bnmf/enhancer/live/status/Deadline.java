package bnmf.enhancer.live.status;

import org.jspecify.annotations.Nullable;

/**
 * The time after which a client no longer wants its request carried out. A request waits in the network for as long as this
 * program stands still, while its sender has long told a person that it failed.
 *
 * @param millis since 1970 on this machine's clock, which unlike a monotonic one also counts a suspend
 */
record Deadline(long millis) {
    static final String HEADER = "Enhancer-Deadline";
    static final Deadline NONE = new Deadline(Long.MAX_VALUE);

    static Deadline of(@Nullable String header) {
        if (header != null && !header.matches("\\d{1,15}")) {
            throw new Refusal(400, HEADER + " must be a whole number, on the clock of the status's time_ms");
        }
        return header == null ? NONE : new Deadline(Long.parseLong(header));
    }

    static long now() {
        return System.currentTimeMillis();
    }

    void check() {
        if (now() > millis) {
            throw new Refusal(409, "the request came too late");
        }
    }
}
