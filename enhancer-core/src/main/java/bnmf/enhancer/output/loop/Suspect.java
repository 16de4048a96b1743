package bnmf.enhancer.output.loop;

/** A sharp repeat in a {@link Response} that may be a loop: its delay, and the phase that the loop would have. */
final class Suspect {
    private static final double SAME_DELAY_SECONDS = 0.001;

    /** Only a repeat with this contrast has a top that can be followed. A note's many crests would mislead. */
    private static final double SHARP_CONTRAST = 3;

    private final Response response;
    private double delay;
    private double phase;
    private double topPhase;
    private boolean sharp;

    Suspect(Response response) {
        this.response = response;
    }

    /** Becomes the repeat at an index, which was heard with the output inverted or not. */
    void take(int arrival, boolean inverted) {
        delay = response.secondsOf(arrival);
        phase = response.phase(arrival) + turn(inverted);
        topPhase = response.phaseAtTop(arrival) + turn(inverted);
        sharp = response.contrast(arrival) > SHARP_CONTRAST;
    }

    double delay() {
        return delay;
    }

    boolean isAt(int arrival) {
        return Math.abs(response.secondsOf(arrival) - delay) < SAME_DELAY_SECONDS;
    }

    /** Returns the index at which it is now. */
    int arrival() {
        return response.peakNear(response.indexOf(delay), SAME_DELAY_SECONDS);
    }

    /**
     * Returns its contrast if it has the phase that a loop would give it, and minus that if it has the opposite. Where it has
     * moved, as when the playout follows a clock, its phase is taken where it is now.
     */
    double agreement(boolean inverted) {
        int was = response.indexOf(delay);
        int now = arrival();
        boolean moved = sharp && response.contrast(now) >= SHARP_CONTRAST && !response.isLevelWith(was, now);
        return moved
                ? response.contrast(now) * Math.cos(response.phaseAtTop(now) + turn(inverted) - topPhase)
                : response.contrast(was) * Math.cos(response.phase(was) + turn(inverted) - phase);
    }

    private static double turn(boolean inverted) {
        return inverted ? Math.PI : 0;
    }
}
