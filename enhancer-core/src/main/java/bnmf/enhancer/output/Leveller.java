package bnmf.enhancer.output;

import bnmf.enhancer.settings.Settings;

/**
 * Brings each talker to one level, with one gain for all channels. Only speech moves the gain up. It holds over the gaps
 * between words, and in a longer pause it gives back what it has added, so that a silent room is not amplified.
 */
final class Leveller implements OutputStage {
    private static final double GREATEST_GAIN_DB = 24;
    private static final double GREATEST_CUT_DB = 40;

    /** What would stay this far under the target even at the greatest gain is a remnant of noise, whatever it sounds like. */
    private static final double TOO_FAINT_DB = 20;

    /** While it is off it still follows speech over this level, so that it can act as soon as it is turned on. */
    private static final double FAINTEST_DBFS = -65;

    /** The loudest 16 ms of speech lie about 10 dB over its level. No sound is raised to more than this over the target. */
    private static final double HEADROOM_DB = 12;

    private static final double RISE_DB_A_SECOND = 60;
    private static final double FALL_DB_A_SECOND = 80;
    private static final double PAUSE_SECONDS = 1;
    private static final double PAUSE_DB_A_SECOND = 15;

    /** After a pause the last talker's gain is back, or a soft reply has its own, within a syllable. */
    private static final double RETURN_DB_A_SECOND = 200;

    /** A sudden loud sound loses the gain within this time. */
    private static final double ATTACK_SECONDS = 0.002;

    private final double hopSeconds;
    private final int attack;
    private final SpeechLevel level;
    private volatile float target = Float.NaN;
    private double gainDb;
    private double pauseSeconds;

    /** How much of the gain a pause has taken away. */
    private double withheldDb;

    private float applied = 1;

    /** The gain when the target was last faded to another, and for how long the gain has been free to move since. */
    private double fadedFromDb;

    private double fadedSeconds = Fader.RISE_SECONDS;

    Leveller(int sampleRate, int hop) {
        hopSeconds = (double) hop / sampleRate;
        attack = Math.min(hop, (int) (ATTACK_SECONDS * sampleRate));
        level = new SpeechLevel(hopSeconds);
    }

    /** Any thread may call it. NaN turns it off. */
    void setTarget(double dbfs) {
        target = (float) dbfs;
    }

    /** Less gain is taken at once, and more comes over a second of speech. */
    @Override
    public void adopt(Settings settings) {
        double dbfs = settings.level().orElse(Double.NaN);
        if (Float.compare((float) dbfs, target) == 0) {
            return;
        }
        setTarget(dbfs);
        if (Double.isNaN(dbfs)) {
            gainDb = Math.min(gainDb, 0);
        } else if (level.isKnown()) {
            gainDb = Math.min(gainDb, gainFor(target));
        }
        withheldDb = Math.min(withheldDb, Math.max(0, gainDb));
        fadedFromDb = gainDb;
        fadedSeconds = 0;
    }

    /** Returns the gain at the end of the last hop. */
    double gainDb() {
        return gainDb - withheldDb;
    }

    @Override
    public void process(float[][] hops, float speechProbability) {
        float goal = target;
        boolean tooLoud = false;
        double power = Decibels.meanSquare(hops);
        double hopDb = Decibels.ofPower(power);
        if (Float.isNaN(goal)) {
            if (speechProbability > 0.5f && hopDb > FAINTEST_DBFS && Double.isFinite(power)) {
                level.add(power);
            }
            gainDb = gainDb();
            withheldDb = 0;
            approach(0);
        } else {
            boolean audible = hopDb > goal - GREATEST_GAIN_DB - TOO_FAINT_DB && Double.isFinite(power);
            boolean holds = speechProbability == OutputChain.HOLD;
            boolean refuted = !holds && level.refutesReply(power);
            if (refuted) {
                gainDb = Math.min(gainDb, gainFor(goal));
            }
            if (!holds) {
                follow(goal, power, audible && speechProbability > 0.5f);
            }
            double room = Math.max(0, goal + HEADROOM_DB - hopDb);
            tooLoud = gainDb() > room;
            if (tooLoud && holds) {
                withheldDb = gainDb - room;
            } else if (tooLoud) {
                gainDb = room + withheldDb;
            }
            tooLoud |= refuted;
        }
        apply(hops, tooLoud ? attack : hops[0].length);
    }

    @Override
    public void reset() {
        level.reset();
        gainDb = 0;
        withheldDb = 0;
        pauseSeconds = 0;
        applied = 1;
        fadedSeconds = Fader.RISE_SECONDS;
    }

    private void follow(float goal, double power, boolean speech) {
        if (speech) {
            level.add(power);
            pauseSeconds = 0;
            withheldDb = Math.max(0, withheldDb - RETURN_DB_A_SECOND * hopSeconds);
            if (level.isKnown()) {
                approach(gainFor(goal));
            }
        } else {
            level.pause();
            pauseSeconds += hopSeconds;
            withheldDb += pauseSeconds > PAUSE_SECONDS ? PAUSE_DB_A_SECOND * hopSeconds : 0;
        }
        withheldDb = Math.min(withheldDb, Math.max(0, gainDb));
    }

    private double gainFor(float goal) {
        return Math.max(-GREATEST_CUT_DB, Math.min(GREATEST_GAIN_DB, goal - level.dbfs()));
    }

    private void approach(double finalDb) {
        fadedSeconds += hopSeconds;
        double wantedDb = fadedSeconds < Fader.RISE_SECONDS
                ? Math.min(finalDb, Fader.between(fadedFromDb, finalDb, fadedSeconds / Fader.RISE_SECONDS))
                : finalDb;
        double rise = level.isOnTrial() ? RETURN_DB_A_SECOND : RISE_DB_A_SECOND;
        gainDb = Math.max(gainDb - FALL_DB_A_SECOND * hopSeconds, Math.min(wantedDb, gainDb + rise * hopSeconds));
    }

    /** Goes from the last hop's gain to this one's over so many samples. */
    private void apply(float[][] hops, int glide) {
        float from = applied;
        applied = (float) Decibels.toAmplitude(gainDb());
        if (from == 1 && applied == 1) {
            return;
        }
        for (float[] hop : hops) {
            for (int n = 0; n < hop.length; n++) {
                hop[n] *= n < glide ? from + (applied - from) * (n + 1) / glide : applied;
            }
        }
    }
}
