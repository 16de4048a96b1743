package bnmf.enhancer.files.export;

import bnmf.enhancer.files.format.AudioWriter;
import bnmf.enhancer.files.loudness.Loudness;
import bnmf.enhancer.files.loudness.LoudnessMeter;
import java.io.IOException;

/**
 * Finds the gain and the ceiling that bring one sound to a target. Limiting takes loudness away, and a lossy codec changes
 * both the loudness and the peaks, by amounts that only a trial can tell.
 */
final class GainSearch {
    private static final double TOLERANCE_LU = 0.2;
    private static final int MAX_TRIALS = 8;

    /** Past this much gain that only goes into the limiter, a target counts as out of reach. */
    private static final double MOST_PUSH_DB = 20;

    /** The least loudness that a dB of gain is taken to bring, in a limiter that is driven hard. */
    private static final double LEAST_SLOPE = 0.1;

    /** Meters differ by this much in a true peak. */
    private static final double METER_MARGIN_DB = 0.05;

    // The room that is left under the target's peak at first.
    private static final double LOSSLESS_ROOM_DB = 0.15;
    private static final double LOSSY_ROOM_DB = 1;

    private final Spool spool;
    private final Loudness target;
    private final boolean mayRaise;

    // What the encoder is to be given, and what it would be at the present gain.
    private double aim;
    private double ceiling;
    private Loudness given;

    private double gain;
    private double room = LOSSLESS_ROOM_DB;

    GainSearch(Spool spool, Loudness target, boolean isLossy, boolean mayRaise) throws IOException {
        this.mayRaise = mayRaise;
        this.spool = spool;
        this.target = target;
        aim = target.lufs();
        ceiling = target.truePeak() - (isLossy ? LOSSY_ROOM_DB : LOSSLESS_ROOM_DB);
        given = spool.loudness();
        settle();
    }

    /** Returns the present gain in dB. */
    double gain() {
        return gain;
    }

    /** Writes the whole sound at the present gain. */
    void play(AudioWriter writer) throws IOException {
        spool.play(gain, ceiling, writer::write);
        writer.finish();
    }

    /** Says whether a file that reads so is as near the target as this sound can come. */
    boolean accepts(Loudness written) {
        boolean isOutOfReach = !written.isMeasurable() || !given.isMeasurable() || gain >= mostGain();
        return peakHolds(written) && (isOutOfReach || Math.abs(written.lufs() - target.lufs()) <= TOLERANCE_LU);
    }

    /** Makes up for what writing has done to the sound, with more room for its peaks each time that they pass. */
    void correct(Loudness written) throws IOException {
        if (written.isMeasurable() && given.isMeasurable()) {
            aim = target.lufs() - (written.lufs() - given.lufs());
        }
        room *= peakHolds(written) ? 1 : 2;
        ceiling = Math.min(ceiling, target.truePeak() - (written.truePeak() - given.truePeak()) - room);
        settle();
    }

    /** The secant method, on the loudness that comes out of the limiter. */
    private void settle() throws IOException {
        Loudness own = spool.loudness();
        gain += own.isMeasurable() ? aim - given.lufs() : 0;
        gain = mayRaise ? gain : Math.min(0, gain);
        given = trial();
        double slope = 1;
        for (int trial = 1; trial < MAX_TRIALS && missesAim(); trial++) {
            double step = Math.min((aim - given.lufs()) / slope, mostGain() - gain);
            double before = given.lufs();
            gain += step;
            given = trial();
            slope = Math.max(LEAST_SLOPE, Math.min(1, (given.lufs() - before) / step));
        }
    }

    private boolean peakHolds(Loudness written) {
        return written.truePeak() <= target.truePeak() - METER_MARGIN_DB;
    }

    private boolean missesAim() {
        return given.isMeasurable() && Math.abs(aim - given.lufs()) > TOLERANCE_LU / 5 && gain < mostGain();
    }

    private double mostGain() {
        return mayRaise ? aim - spool.loudness().lufs() + MOST_PUSH_DB : 0;
    }

    private Loudness trial() throws IOException {
        LoudnessMeter meter = new LoudnessMeter(spool.format());
        spool.play(gain, ceiling, meter::add);
        return meter.finish();
    }
}
