package bnmf.enhancer.output.loop;

/**
 * The test for a howl that overloads the microphone or the amplifier, which drowns the sharp repeat that a {@link LoopFinder}
 * goes by. The output is hushed for a moment. If the microphone falls quiet when that has come round, the sound was a howl.
 *
 * <p>This test can be heard. So it is made only on a sound with no break, for which the finder has some evidence of a loop. As
 * a last resort it is made on one that has rung for seconds, clipped harder than any undistorted sound can be.
 */
public final class Hush {
    private static final double LEVEL_SECONDS = 0.04;

    /** -9 dBFS, and -2.5 dBFS, which is more than a sine at full scale has. */
    private static final double OVERLOAD_POWER = 0.125;

    private static final double CLIPPING_POWER = 0.56;
    private static final double OVERLOAD_SECONDS = 0.1;
    private static final double UNRELIEVED_SECONDS = 0.2;
    private static final double CLIPPING_SECONDS = 2;

    /** A sound has no break while it keeps within 8 dB of its peak. */
    private static final double STEADY_SHARE = 0.16;

    private static final double STEADY_SECONDS = 0.5;

    /** The microphone must fall by 8 dB, within so long after the least delay. */
    private static final double FALLEN_SHARE = 0.16;

    private static final double LISTEN_SECONDS = 0.6;

    private final double hopSeconds;
    private final Patience patience = new Patience();
    private double leastDelay;
    private double power;
    private double peak;
    private double steadyFor;
    private double overloadedFor;
    private double clippedFor;
    private boolean unrelieved;
    private boolean on;
    private double hushedFor;
    private double powerBefore;

    public Hush(double hopSeconds) {
        this.hopSeconds = hopSeconds;
    }

    /** Says how long the sound takes at least to come round. */
    public void setLeastDelay(double seconds) {
        leastDelay = seconds;
    }

    /** Takes the microphone's power in the next hop, and says whether that has proven a howl. */
    public boolean process(double hopPower, LoopFinder finder) {
        follow(hopPower);
        if (on) {
            return judge();
        }
        boolean suspect = (overloadedFor > OVERLOAD_SECONDS && finder.isOverdue())
                || (unrelieved && overloadedFor > UNRELIEVED_SECONDS)
                || (clippedFor > CLIPPING_SECONDS && finder.rings())
                || (steadyFor > finder.secondsInDoubt() + STEADY_SECONDS && finder.rings());
        if (suspect && patience.allows(true)) {
            on = true;
            hushedFor = 0;
            powerBefore = power;
            finder.forget();
        }
        return false;
    }

    /** Says whether the output is to be hushed. */
    public boolean isOn() {
        return on;
    }

    /** Says whether the microphone is at or near its limit, where it hides how much gain a loop has to spare. */
    public boolean isOverloaded() {
        return power > OVERLOAD_POWER;
    }

    /** Takes note that the output has been turned down, which needs time to come round. */
    public void forget() {
        unrelieved = true;
        steadyFor = -leastDelay;
        overloadedFor = -leastDelay;
        clippedFor = -leastDelay;
    }

    private void follow(double hopPower) {
        patience.pass(hopSeconds);
        power += (hopPower - power) * hopSeconds / LEVEL_SECONDS;
        steadyFor = power > STEADY_SHARE * peak ? steadyFor + hopSeconds : 0;
        peak = steadyFor == 0 ? power : Math.max(peak, power);
        overloadedFor = isOverloaded() ? overloadedFor + hopSeconds : 0;
        unrelieved &= isOverloaded();
        clippedFor = power > CLIPPING_POWER ? clippedFor + hopSeconds : 0;
    }

    private boolean judge() {
        hushedFor += hopSeconds;
        boolean fallen = power < FALLEN_SHARE * powerBefore;
        boolean proven = fallen && hushedFor > leastDelay + LEVEL_SECONDS;
        on = !fallen && hushedFor < leastDelay + LISTEN_SECONDS;
        if (!on && !proven) {
            patience.noteFailure();
        }
        return proven;
    }
}
