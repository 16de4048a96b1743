package bnmf.enhancer.output.loop;

import bnmf.enhancer.stft.FrameLayout;

/**
 * Finds out whether the output comes back through the microphone, and strongly enough to howl. No level tells that.
 *
 * <p>A loop is suspected when the sound repeats itself, sharply at one delay, and its loudest frequency does not die away
 * from one round to the next. A machine's beeps and an echo effect do that too. So the output's polarity is then inverted,
 * which leaves its level and its spectrum as they are. A repeat that comes through the loudspeaker turns over with it, and
 * one that is in the sound itself does not.
 */
public final class LoopFinder {
    private static final double SUSPECT_CONTRAST = 1.8;

    /** A loop whose delay has changed must be clearer, or held vowels would pass for its traces. */
    private static final double TRACE_CONTRAST = 3.5;

    /** Music repeats itself after a bar, so a late repeat must be much clearer. */
    private static final double FAR_CONTRAST = 4;

    /** Late repeats cost four times the work, so they are looked for only so long after the sound was at its limit. */
    private static final double FAR_SECONDS = 5;

    /** A test asks for one delay and one phase. A gliding note can reach the first by chance, so that must be met twice. */
    private static final double FAIR_AGREEMENT = 1.6;

    private static final double SURE_AGREEMENT = 2.5;
    private static final double LEANING_AGREEMENT = 0.6;

    /** The gain of a sound that goes on unchanged is one, but for the errors of the estimate. */
    private static final double STEADY_GAIN = 0.85;

    /** A loop with this gain at all frequencies rings on after every word. */
    private static final double RINGING_GAIN = 0.6;

    /** A room's strongest frequency stands at most so many times over its direct sound. */
    private static final double MOST_RESONANCE = 10;

    /** -70 dBFS. */
    private static final double AUDIBLE_POWER = 1e-7;

    private static final int BLOCKS_BETWEEN_LOOKS = 2;
    private static final int BLOCKS_BETWEEN_TRACES = 8;

    /** How long a test lasts at most, and how long it is until its result is overdue, after the delay. */
    private static final double TEST_SECONDS = 0.4;

    private static final double DUE_SECONDS = 0.15;

    private final double blockSeconds;
    private final Tap tap;
    private final Repeats repeats;
    private final Response response;
    private final Suspect suspect;
    private final Patience patience = new Patience();
    private int blocks;
    private double farFor;
    private boolean far;
    private boolean inverts;
    private State state = State.WATCHING;
    private double testedFor;
    private double suspectedGain;
    private boolean rings;
    private boolean agreedOnce;
    private double bestAgreement;
    private double doubtedFor = Double.POSITIVE_INFINITY;
    private double howlGain;
    private double directGain;

    /** What is known of the suspect. */
    private enum State {
        WATCHING,
        TESTING,
        PROVEN
    }

    public LoopFinder(FrameLayout layout) {
        Grid grid = new Grid(layout);
        blockSeconds = grid.block / grid.rate;
        tap = new Tap(grid);
        repeats = new Repeats(grid.bins);
        response = new Response(grid, repeats);
        suspect = new Suspect(response);
    }

    /** Says how long the sound takes at least to come round. It is looked for up to two seconds later. */
    public void setLeastDelay(double seconds) {
        response.setLeastDelay(seconds);
    }

    /**
     * Takes the next hop of output, before it is inverted or limited.
     *
     * @param limited the factor by which the limiter hides the loop's gain
     * @param overloaded whether the microphone is at or near its limit
     * @param traces whether to look for a loop that is too weak to howl too
     */
    public void process(float[][] hops, double limited, boolean overloaded, boolean traces) {
        howlGain = 0;
        directGain = 0;
        if (!tap.add(hops)) {
            return;
        }
        boolean follows = far && (state == State.TESTING || (state == State.PROVEN && traces));
        farFor = limited > 1 || overloaded || follows ? FAR_SECONDS : farFor - blockSeconds;
        repeats.reachFar(farFor > 0);
        repeats.add(tap);
        patience.pass(blockSeconds);
        testedFor += blockSeconds;
        doubtedFor += blockSeconds;
        blocks = (blocks + 1) % BLOCKS_BETWEEN_TRACES;
        if (blocks % BLOCKS_BETWEEN_LOOKS != 0) {
            return;
        }
        double loudest = hearsSound() ? response.highestGain(false) : 0;
        // A howl grows, or else the limiter holds it.
        double enough = Math.max(STEADY_GAIN, 1 / limited);
        rings = loudest > STEADY_GAIN;
        if (state == State.TESTING) {
            judge(limited);
        } else if (blocks == 0 && hearsSound() && (follows || response.highestGain(true) > enough)) {
            look(true, enough, limited);
        } else if (loudest > enough || (traces && blocks == 0 && hearsSound())) {
            look(false, enough, limited);
        }
    }

    /** Returns the gain of a loop that the last hop has shown to howl, or zero. */
    public double howlGain() {
        return howlGain;
    }

    /** Returns the gain of the sharp repeat that the last hop has shown, or zero. */
    public double directGain() {
        return directGain;
    }

    public boolean hearsSound() {
        return repeats.peak() > AUDIBLE_POWER;
    }

    /** Says whether the loudest frequency goes on from one round to the next. */
    public boolean rings() {
        return rings;
    }

    /** Says whether a test speaks for a loop, and should have proven it by now. */
    public boolean isOverdue() {
        return state == State.TESTING && testedFor > suspect.delay() + DUE_SECONDS && leansToLoop();
    }

    /** Returns the time since a test ended that spoke for a loop and fell short of proof, unless one has refuted it since. */
    public double secondsInDoubt() {
        return doubtedFor;
    }

    /** Says whether the output is to be inverted. */
    public boolean inverts() {
        return inverts;
    }

    /** Undoes that, unless a test needs it. */
    public void restorePolarity() {
        inverts &= state == State.TESTING;
    }

    /** Takes note that the output's gain has jumped, so that what went before tells nothing. */
    public void forget() {
        repeats.forget();
        state = state == State.TESTING ? State.WATCHING : state;
        rings = false;
        doubtedFor = Double.POSITIVE_INFINITY;
    }

    private void look(boolean farToo, double enough, double limited) {
        response.update(farToo);
        int arrival = response.firstArrival();
        double contrast = response.contrast(arrival);
        double direct = response.gain(arrival);
        double gain = loopGain(arrival);
        boolean same = suspect.isAt(arrival);
        directGain = contrast > (same ? SUSPECT_CONTRAST : TRACE_CONTRAST) ? direct : 0;
        if (contrast < (response.isFar(arrival) ? FAR_CONTRAST : SUSPECT_CONTRAST)) {
            return;
        }
        if (same && state == State.PROVEN && suspect.agreement(inverts) > 0) {
            howlGain = gain > enough || direct > RINGING_GAIN ? gain * limited : 0;
        } else if (gain > enough && patience.allows(same)) {
            suspect.take(arrival, inverts);
            far = response.isFar(arrival);
            suspectedGain = gain * limited;
            state = State.TESTING;
            agreedOnce = false;
            bestAgreement = 0;
            invert();
        }
    }

    /** A late repeat would come round only after a {@link Hush} has given up. */
    private boolean leansToLoop() {
        return !far && bestAgreement > LEANING_AGREEMENT;
    }

    private void invert() {
        inverts = !inverts;
        testedFor = 0;
        repeats.forget();
    }

    private void judge(double limited) {
        response.update(far);
        int arrival = suspect.arrival();
        double agreement = suspect.agreement(inverts);
        bestAgreement = Math.max(bestAgreement, agreement);
        if (agreement > (agreedOnce ? FAIR_AGREEMENT : SURE_AGREEMENT)) {
            state = State.PROVEN;
            directGain = response.gain(arrival);
            howlGain = Math.max(suspectedGain, loopGain(arrival) * limited);
        } else if (agreement > FAIR_AGREEMENT) {
            agreedOnce = true;
            invert();
        } else if (agreement < -FAIR_AGREEMENT || testedFor > suspect.delay() + TEST_SECONDS) {
            state = State.WATCHING;
            doubtedFor = agreement > -FAIR_AGREEMENT && leansToLoop() ? 0 : Double.POSITIVE_INFINITY;
            patience.noteFailure();
        }
    }

    /** Any held note has a gain of one in its own bin, so that counts only as far as the direct sound bears it out. */
    private double loopGain(int arrival) {
        double direct = response.gain(arrival);
        return Math.max(direct, Math.min(response.loudestGain(arrival), MOST_RESONANCE * direct));
    }
}
