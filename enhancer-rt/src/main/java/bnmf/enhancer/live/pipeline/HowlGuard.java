package bnmf.enhancer.live.pipeline;

import bnmf.enhancer.pcm.Levels;
import bnmf.enhancer.stft.FrameLayout;

/**
 * Turns the output down when it howls all the same. That happens only where the echo canceller has failed, so the guard asks
 * nothing of it, and goes by the level alone.
 *
 * <p>A cap holds the sound at most {@link #HEADROOM_DB} over the talker's usual level. A loud syllable touches it and is
 * gone. A howl stays there, and then the cap takes off just the gain that the loop has too much. So that much is kept off,
 * and a margin, and the howl dies. A sound that goes on at the talker's level with no pause costs the margin too. After a
 * rest, the gain creeps back, and if that brings the howl back, the next rest is longer.
 */
final class HowlGuard {
    private static final double HEADROOM_DB = 10;
    private static final double MARGIN_DB = 6;
    private static final double MOST_DB = 60;

    /** Longer than a syllable. */
    private static final double CAPPED_SECONDS = 0.5;

    /** Speech never keeps this near its usual level for this long. */
    private static final double UNBROKEN_DB = 8;

    private static final double UNBROKEN_SECONDS = 2;

    /** A sound that goes on when it comes out this far under the talker is not the loudspeaker's. */
    private static final double FAINT_DB = 20;

    /** A canceller needs some words to find the echo, so the first ones are played softly. */
    private static final double EASED_DB = 15;

    private static final double EASING_DB_A_SECOND = 15;

    private static final double FIRST_REST_SECONDS = 10;
    private static final double LONGEST_REST_SECONDS = 1200;
    private static final double REST_GROWTH = 4;
    private static final double RETURN_DB_A_SECOND = 0.5;
    private static final double CAP_RETURN_DB_A_SECOND = 30;

    /** The usual level is that of the louder syllables. It starts at that of a well-set microphone. */
    private static final double FIRST_USUAL_DBFS = -22;

    private static final double LEAST_USUAL_DBFS = -35;
    private static final double RISE_DB_A_SECOND = 8;
    private static final double FALL_DB_A_SECOND = 1;
    private static final double LEVEL_SECONDS = 0.05;

    /** A microphone at this level is clipping, so a howl grows no further however much gain the loop has to spare. */
    private static final double CLIPPING_DBFS = -6;

    private final double hopSeconds;
    private double power;
    private double inputPower;
    private double usualDb = FIRST_USUAL_DBFS;
    private double easedDb = EASED_DB;
    private double capDb;
    private double heldDb;
    private double cappedFor;
    private double unbrokenFor;
    private double restedFor;
    private double restSeconds = FIRST_REST_SECONDS;
    private float gain;

    HowlGuard(FrameLayout layout) {
        hopSeconds = (double) layout.hop() / layout.sampleRate();
    }

    /** Changes each channel's hop in place, given its power and that of the microphone. */
    void process(float[][] hop, double hopPower, double hopInputPower, float speechProbability) {
        power += (hopPower - power) * hopSeconds / LEVEL_SECONDS;
        inputPower += (hopInputPower - inputPower) * hopSeconds / LEVEL_SECONDS;
        double levelDb = Levels.decibels(power);
        watch(levelDb);
        if (cappedFor > CAPPED_SECONDS || unbrokenFor > UNBROKEN_SECONDS) {
            turnDown();
        } else {
            relax();
        }
        if (speechProbability > 0.5f) {
            easedDb = Math.max(0, easedDb - EASING_DB_A_SECOND * hopSeconds);
            followTalker(levelDb);
        }
        glide(hop, (float) Math.exp(-(heldDb + Math.max(capDb, easedDb)) * Math.log(10) / 20));
    }

    /** Takes note that the canceller starts anew. */
    void easeIn() {
        easedDb = EASED_DB;
    }

    /** Returns by how much the output is kept down because it has howled. */
    double heldDb() {
        return heldDb;
    }

    /** Once it has howled, a dip no longer wipes out the time at the cap: the denoiser breaks a howl into bursts. */
    private void watch(double levelDb) {
        double excessDb = levelDb - heldDb - usualDb - HEADROOM_DB;
        capDb = Math.max(Math.max(0, excessDb), capDb - CAP_RETURN_DB_A_SECOND * hopSeconds);
        if (excessDb > 0 || (Levels.decibels(inputPower) > CLIPPING_DBFS && levelDb > usualDb)) {
            cappedFor += hopSeconds;
        } else {
            cappedFor = heldDb == 0 ? 0 : Math.max(0, cappedFor - hopSeconds / 4);
        }
        boolean sounds = levelDb > usualDb - UNBROKEN_DB && levelDb - heldDb > usualDb - FAINT_DB;
        unbrokenFor = sounds ? unbrokenFor + hopSeconds : 0;
    }

    /** A howl must not pass for a loud talker. So only the start of each phrase counts, and for little once it has howled. */
    private void followTalker(double levelDb) {
        if (unbrokenFor < UNBROKEN_SECONDS / 2) {
            double rise = heldDb == 0 ? RISE_DB_A_SECOND : FALL_DB_A_SECOND;
            usualDb = Math.max(LEAST_USUAL_DBFS, usualDb + (levelDb > usualDb ? rise : -FALL_DB_A_SECOND) * hopSeconds);
        }
    }

    private void turnDown() {
        if (heldDb == 0) {
            restSeconds = FIRST_REST_SECONDS;
        } else if (restedFor > restSeconds) {
            restSeconds = Math.min(LONGEST_REST_SECONDS, REST_GROWTH * restSeconds);
        }
        heldDb = Math.min(MOST_DB, heldDb + capDb + MARGIN_DB);
        capDb = 0;
        cappedFor = 0;
        unbrokenFor = 0;
        restedFor = 0;
    }

    private void relax() {
        restedFor += hopSeconds;
        if (restedFor > restSeconds) {
            heldDb = Math.max(0, heldDb - RETURN_DB_A_SECOND * hopSeconds);
        }
    }

    private void glide(float[][] hop, float target) {
        for (float[] channel : hop) {
            for (int n = 0; n < channel.length; n++) {
                channel[n] *= gain + (target - gain) * (n + 1) / channel.length;
            }
        }
        gain = target;
    }
}
