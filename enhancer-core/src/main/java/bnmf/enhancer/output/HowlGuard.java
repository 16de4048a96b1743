package bnmf.enhancer.output;

import bnmf.enhancer.output.loop.Hush;
import bnmf.enhancer.output.loop.LoopFinder;
import bnmf.enhancer.stft.FrameLayout;

/**
 * Turns the output down when it has been shown to come back through the microphone and howl: by the gain that the loop has too
 * much, and a margin. It stands after every stage that can raise the sound, so none of them undoes its work.
 *
 * <p>The gain returns only while there is sound to tell by and that shows no trace of the loop, as when headphones have been
 * plugged in. If the howl returns with it, the next wait is longer.
 */
final class HowlGuard implements OutputStage {
    private static final double MARGIN_DB = 6;
    private static final double MOST_DB = 60;

    /** An overloaded microphone hides the loop's gain, so this much is taken off. It may take several such steps. */
    private static final double BLIND_STEP_DB = 18;

    private static final double HUSHED_DB = 40;

    /** A repeat this far under the one that was left by turning down is no trace of the same loop. */
    private static final double TRACE_DB = 4;

    private static final double FAINTEST_TRACE_DB = -30;

    /** A trace undoes so much of the wait. A loop leaves several a second, and a voice that repeats itself one now and then. */
    private static final double TRACE_SECONDS = 0.6;

    private static final double FIRST_WAIT_SECONDS = 3;
    private static final double LONGEST_WAIT_SECONDS = 1200;
    private static final double WAIT_GROWTH = 4;
    private static final double RETURN_DB_A_SECOND = 2;
    private static final double TURN_SECONDS = 0.004;

    /** Under -80 dBFS nobody hears the polarity being put back. */
    private static final double SILENT_POWER = 1e-8;

    private final double hopSeconds;
    private final float[][] microphone;
    private final Limiter limiter;
    private final LoopFinder finder;
    private final Hush hush;
    private final Fader fader = new Fader(0);
    private final Ramp gain;
    private final Ramp polarity;
    private double heldDb;
    private double traceDb;
    private double waitSeconds = FIRST_WAIT_SECONDS;
    private double clearFor;
    private boolean returned;

    /** Creates a guard that finds each hop's untreated sound in these arrays, and is followed by this limiter. */
    HowlGuard(FrameLayout layout, float[][] microphone, Limiter limiter) {
        this.microphone = microphone;
        this.limiter = limiter;
        hopSeconds = (double) layout.hop() / layout.sampleRate();
        finder = new LoopFinder(layout);
        hush = new Hush(hopSeconds);
        gain = new Ramp(layout.sampleRate(), TURN_SECONDS, 1);
        polarity = new Ramp(layout.sampleRate(), TURN_SECONDS, 1);
    }

    /** Says how long the sound takes at least from the microphone to the loudspeaker. */
    void setLeastDelay(double seconds) {
        finder.setLeastDelay(seconds);
        hush.setLeastDelay(seconds);
    }

    /** Returns by how much the output is kept down because it has howled. */
    double heldDb() {
        return heldDb;
    }

    @Override
    public void process(float[][] hops, float speechProbability) {
        gain.aimAt(fader.followAsFactor(-heldDb - (hush.isOn() ? HUSHED_DB : 0), hopSeconds));
        gain.scale(hops);
        if (finder.inverts() && Decibels.meanSquare(hops) < SILENT_POWER) {
            finder.restorePolarity();
        }
        finder.process(hops, Decibels.toAmplitude(limiter.reductionDb()), hush.isOverloaded(), heldDb > 0);
        polarity.aimAt(finder.inverts() ? -1 : 1);
        polarity.scale(hops);
        double heard = Decibels.meanSquare(microphone);
        if (hush.process(Double.isFinite(heard) ? heard : 0, finder)) {
            turnDown(BLIND_STEP_DB);
        } else if (finder.howlGain() > 0 && !hush.isOn()) {
            double excessDb = Decibels.ofAmplitude(finder.howlGain());
            turnDown(Math.max(excessDb + MARGIN_DB, hush.isOverloaded() ? BLIND_STEP_DB : MARGIN_DB / 2));
        } else if (heldDb > 0) {
            relax();
        }
    }

    /** What it has found of the room outlasts a cold start. */
    @Override
    public void reset() {
        finder.forget();
    }

    private void turnDown(double stepDb) {
        waitSeconds = returned ? Math.min(LONGEST_WAIT_SECONDS, WAIT_GROWTH * waitSeconds) : waitSeconds;
        returned = false;
        heldDb = Math.min(MOST_DB, heldDb + stepDb);
        traceDb = Math.max(FAINTEST_TRACE_DB, Decibels.ofAmplitude(finder.directGain()) - stepDb - TRACE_DB);
        clearFor = 0;
        finder.forget();
        hush.forget();
    }

    private void relax() {
        if (Decibels.ofAmplitude(finder.directGain()) > traceDb) {
            clearFor = Math.max(0, Math.min(clearFor, waitSeconds) - TRACE_SECONDS);
        } else if (finder.hearsSound()) {
            clearFor += hopSeconds;
            if (clearFor > waitSeconds) {
                heldDb = Math.max(0, heldDb - RETURN_DB_A_SECOND * hopSeconds);
                returned = true;
            }
        }
    }
}
