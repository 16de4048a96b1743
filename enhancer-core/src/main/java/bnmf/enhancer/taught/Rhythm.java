package bnmf.enhancer.taught;

import bnmf.enhancer.method.Partials;
import bnmf.enhancer.stft.Spectra;
import java.util.Arrays;

/**
 * Follows a sound that is known by its rhythm more than by its pitch, as an alarm is. Each of its tones is followed by itself,
 * since speech hides now one and now another.
 */
final class Rhythm {
    private static final int LOOK_BACK = 4;
    private static final int PITCHES = 16;

    private final float[][] past = new float[LOOK_BACK][Spectra.BINS];
    private final Pulses[] pitches = new Pulses[PITCHES];
    private long now;
    private boolean isSure;

    Rhythm(float[] periods) {
        Arrays.setAll(pitches, pitch -> new Pulses(periods));
        reset();
    }

    /**
     * Takes in a tone of this step that the sound explains, and says whether it keeps the rhythm. It counts as a pulse only if
     * the frame is much like the sound.
     */
    boolean hear(Partials partials, float[] magnitudes, int bin, boolean isLikely) {
        Pulses pulses = pitches[0];
        for (int pitch = 1; pitch < PITCHES && Math.abs(pulses.bin - bin) > 1; pitch++) {
            Pulses next = pitches[pitch];
            pulses = Math.abs(next.bin - bin) <= 1 || next.worth() < pulses.worth() ? next : pulses;
        }
        if (Math.abs(pulses.bin - bin) > 1) {
            if (!isLikely) {
                return false;
            }
            pulses.start(bin);
        }
        if (isLikely) {
            pulses.add(now, magnitudes[bin], dipOf(bin), partials.placeOf(bin), partials.stillFrames(bin));
        }
        isSure |= pulses.isSure(now);
        return pulses.admits(now);
    }

    /** Says whether a tone of this step surely belongs to the sound. */
    boolean isSure() {
        return isSure;
    }

    /** Ends the step that had these magnitudes. */
    void advance(float[] magnitudes) {
        System.arraycopy(magnitudes, 0, past[(int) (now++ % LOOK_BACK)], 0, Spectra.BINS);
        isSure = false;
    }

    void reset() {
        for (Pulses pulses : pitches) {
            pulses.start(0);
        }
        for (float[] magnitudes : past) {
            Arrays.fill(magnitudes, 0f);
        }
        now = 1;
    }

    private float dipOf(int bin) {
        float least = Float.MAX_VALUE;
        for (float[] before : past) {
            least = Math.min(least, Math.max(before[bin], Math.max(before[bin - 1], before[bin + 1])));
        }
        return least;
    }
}
