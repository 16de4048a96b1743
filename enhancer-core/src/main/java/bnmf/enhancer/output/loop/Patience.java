package bnmf.enhancer.output.loop;

/** Spaces out tests that find no loop, so that an alarm that goes on is not tested over and over. */
final class Patience {
    private static final double FIRST_WAIT_SECONDS = 0.1;
    private static final double LONGEST_WAIT_SECONDS = 10;
    private static final double GROWTH = 4;

    private double waitSeconds;
    private double waitedFor = Double.POSITIVE_INFINITY;

    void pass(double seconds) {
        waitedFor += seconds;
    }

    void noteFailure() {
        waitedFor = 0;
    }

    /** Says whether a test may begin, and if so counts it. One of another suspect than the last need hardly wait. */
    boolean allows(boolean sameSuspect) {
        boolean again = sameSuspect && waitedFor < 2 * LONGEST_WAIT_SECONDS;
        if (waitedFor < (again ? waitSeconds : FIRST_WAIT_SECONDS)) {
            return false;
        }
        waitSeconds = again ? Math.min(LONGEST_WAIT_SECONDS, GROWTH * waitSeconds) : FIRST_WAIT_SECONDS;
        return true;
    }
}
