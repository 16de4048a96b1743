package bnmf.enhancer.method.memory;

import static bnmf.enhancer.method.memory.BandLikelihood.TABLES;

import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.method.level.BandLevels;
import bnmf.enhancer.method.level.NoiseFloor;
import bnmf.enhancer.model.Room;
import bnmf.enhancer.stft.Spectra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The noises that were heard before, as states of the HMM. A tracked minimum needs its whole window to believe that the
 * noise has risen. A noise that is known needs a few frames: they lie nowhere under it, and on it wherever speech leaves
 * a gap. While such a state leads, its spectrum stands in for the floor, and so becomes the online state's noise.
 *
 * <p>The states are compared on outlines, so all of them together cost a small part of one inference.
 */
public final class NoiseMemory {
    /** A newcomer is known by its minimum over 0.4 s, which is longer than a syllable. */
    private static final int NEWCOMER_FRAMES = 24;

    private static final float NEWCOMER_SMOOTHING = 0.6f;

    /** The factor from that minimum to the mean of steady noise. */
    private static final float NEWCOMER_BIAS = 1.35f;

    /** A state's level is read where speech seems absent, and some is there all the same: about 2 dB of it. */
    private static final float NOISE_SHARE_OF_GAPS = 0.8f;

    /** Scores are capped, so several may be about level. Then the leader stays, and the floor does not flicker. */
    private static final float LEADER_MARGIN = 3;

    private final int heardBins;
    private final BandLevels bands;
    private final Repertoire repertoire;
    private final NoiseFloor recentFloor = new NoiseFloor(NEWCOMER_FRAMES, NEWCOMER_SMOOTHING, NEWCOMER_BIAS);
    private final Contender newcomer = new Contender(new KnownNoise(), Claim.NEWCOMER);
    private final Contender[] known;
    private final Voicing voicing = new Voicing(NEWCOMER_FRAMES / 2);
    private final Stretch stretch;
    private final ChangeOfNoise change;
    private final float[] frameOutline = BandLevels.create();
    private final float[] floorOutline = BandLevels.create();
    private final float[] underFloor = BandLevels.create();
    private final float[] floor = Spectra.create();
    private @Nullable Contender leader;
    private Verdict verdict = Verdict.SAME;
    private boolean outlastsResets;

    /**
     * Creates an empty memory with so many places.
     *
     * @param given the mean spectra of noises that are known from the start, at any level
     */
    public NoiseMemory(Kernels kernels, int heardBins, int places, List<float[]> given) {
        this.heardBins = heardBins;
        bands = new BandLevels(kernels, heardBins);
        repertoire = new Repertoire(bands, places);
        stretch = new Stretch(bands);
        change = new ChangeOfNoise(bands);
        List<Contender> states = new ArrayList<>();
        for (int place = 0; place < places; place++) {
            states.add(new Contender(repertoire.at(place), Claim.AS_IT_WAS));
            states.add(new Contender(repertoire.at(place), Claim.AT_ANOTHER_LEVEL));
        }
        for (float[] spectrum : given) {
            KnownNoise noise = new KnownNoise();
            noise.set(spectrum, bands);
            noise.familiarity = Repertoire.MOST_FAMILIAR;
            states.add(new Contender(noise, Claim.GIVEN));
        }
        known = states.toArray(new Contender[0]);
    }

    /** Takes in the next frame and the tracked floor that includes it. */
    public void step(float[] magnitudes, float[] tracked) {
        recentFloor.update(magnitudes);
        voicing.add(magnitudes, recentFloor.spectrum());
        bands.measure(magnitudes, frameOutline);
        bands.measure(tracked, floorOutline);
        float gaps = 0;
        for (int band = 0; band < bands.count(); band++) {
            float excess = frameOutline[band] - floorOutline[band];
            underFloor[band] = TABLES.of(band, excess);
            gaps += TABLES.gapProbability(band, excess);
        }
        chooseLeader();
        if (stretch.add(magnitudes, tracked, floorOutline, gaps / bands.count())) {
            renew(repertoire.learn(stretch.mean(), Stretch.SECONDS_PER_LOOK));
        }
        Spectra.copy(tracked, floor);
        if (leader != null) {
            liftFloor(leader);
        }
        verdict = change.judge(floorOutline, leader != null);
    }

    /** Returns the floor under the leading state. The caller must not change it. */
    public float[] floor() {
        return floor;
    }

    /** Says whether the last frame's noise is the one that the online state has learned. */
    public Verdict verdict() {
        return verdict;
    }

    /** Returns the remembered noises. */
    public Repertoire repertoire() {
        return repertoire;
    }

    /**
     * Replaces the remembered noises with those of a room. From then on they outlast {@link #reset}: a microphone that
     * was muted is still in that room.
     */
    public void restore(Room room) {
        dismissAll();
        repertoire.clear();
        for (Room.Noise noise : room.noises()) {
            repertoire.restore(Arrays.copyOf(noise.magnitudes(), Spectra.PADDED_BINS), noise.familiarity());
        }
        outlastsResets = true;
    }

    /** Starts a new stream. */
    public void reset() {
        recentFloor.reset();
        voicing.reset();
        stretch.reset();
        change.reset();
        dismissAll();
        if (!outlastsResets) {
            repertoire.clear();
        }
    }

    private void dismissAll() {
        newcomer.reset();
        for (Contender contender : known) {
            contender.reset();
        }
        leader = null;
    }

    /** A known noise goes before a newcomer, of which less is known. */
    private void chooseLeader() {
        Contender best = null;
        for (Contender contender : known) {
            if (!contender.noise().isEmpty()) {
                contender.step(frameOutline, floorOutline, underFloor, bands.count());
                best = contender.score() > (best == null ? 0 : best.score()) ? contender : best;
            }
        }
        newcomer.step(frameOutline, floorOutline, underFloor, bands.count());
        newcomer.noise().set(recentFloor.spectrum(), bands);
        if (best == null && newcomer.score() > 0) {
            if (voicing.isVoiced()) {
                newcomer.dismiss();
            } else {
                best = newcomer;
            }
        }
        boolean defends = best != null
                && leader != null
                && leader != newcomer
                && leader.score() > Math.max(0, best.score() - LEADER_MARGIN);
        if (!defends) {
            leader = best;
        }
    }

    /** A place that was given to another noise starts with no path and no past mistakes. */
    private void renew(@Nullable KnownNoise replaced) {
        for (Contender contender : known) {
            if (contender.noise() == replaced) {
                contender.reset();
                leader = leader == contender ? null : leader;
            }
        }
    }

    private void liftFloor(Contender state) {
        float gain = NOISE_SHARE_OF_GAPS * (float) StrictMath.exp(state.level());
        float[] spectrum = state.noise().spectrum;
        for (int k = 0; k < heardBins; k++) {
            floor[k] = Math.max(floor[k], gain * spectrum[k]);
        }
        bands.measure(floor, floorOutline);
    }
}
