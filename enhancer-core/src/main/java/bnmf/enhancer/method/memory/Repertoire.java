package bnmf.enhancer.method.memory;

import bnmf.enhancer.method.level.BandLevels;
import org.jspecify.annotations.Nullable;

/** The fixed number of places in which noises are remembered. A new noise takes that of the least familiar. */
public final class Repertoire {
    /** A noise that has been heard for a minute is as familiar as can be. */
    static final float MOST_FAMILIAR = 60;

    /** Outlines that differ by less than 1.7 dB, level aside, are of one noise. */
    private static final float SAME_NOISE = 0.2f;

    /** What each noise keeps of its familiarity when a new one is learned, so that none holds its place for good. */
    private static final float FADING = 0.9f;

    /** A noise that is heard again follows about the last 5 s. */
    private static final float LEAST_RENEWAL = 0.1f;

    private final BandLevels bands;
    private final KnownNoise[] noises;

    Repertoire(BandLevels bands, int places) {
        this.bands = bands;
        noises = new KnownNoise[places];
        for (int place = 0; place < places; place++) {
            noises[place] = new KnownNoise();
        }
    }

    public int places() {
        return noises.length;
    }

    /** Returns the mean magnitudes of the noise in a place, at the level that it last had. The caller must not change them. */
    public float[] spectrum(int place) {
        return noises[place].spectrum;
    }

    /** Returns for how many seconds that noise has been heard, less what has faded. An empty place has 0. */
    public float familiarity(int place) {
        return noises[place].familiarity;
    }

    /** Takes up a noise of an earlier run, unless all places hold more familiar ones. */
    void restore(float[] spectrum, float familiarity) {
        KnownNoise place = leastFamiliar();
        if (familiarity > place.familiarity) {
            place.set(spectrum, bands);
            place.familiarity = Math.min(familiarity, MOST_FAMILIAR);
        }
    }

    KnownNoise at(int place) {
        return noises[place];
    }

    /** Refreshes the noise that was heard for so many seconds, or else gives it a place, which is then returned. */
    @Nullable
    KnownNoise learn(KnownNoise heard, float seconds) {
        KnownNoise same = find(heard);
        if (same != null) {
            same.familiarity = Math.min(same.familiarity + seconds, MOST_FAMILIAR);
            float gain = (float) StrictMath.exp(bands.excess(heard.outline, same.outline));
            same.blend(heard.spectrum, Math.max(LEAST_RENEWAL, seconds / same.familiarity), gain, bands);
            return null;
        }
        for (KnownNoise noise : noises) {
            noise.familiarity *= FADING;
        }
        KnownNoise place = leastFamiliar();
        place.set(heard.spectrum, bands);
        place.familiarity = seconds;
        return place;
    }

    void clear() {
        for (KnownNoise noise : noises) {
            noise.familiarity = 0;
        }
    }

    private @Nullable KnownNoise find(KnownNoise heard) {
        KnownNoise same = null;
        float nearest = SAME_NOISE;
        for (KnownNoise noise : noises) {
            float distance = bands.distance(heard.outline, noise.outline, bands.excess(heard.outline, noise.outline));
            if (!noise.isEmpty() && distance < nearest) {
                nearest = distance;
                same = noise;
            }
        }
        return same;
    }

    private KnownNoise leastFamiliar() {
        KnownNoise least = noises[0];
        for (KnownNoise noise : noises) {
            least = noise.familiarity < least.familiarity ? noise : least;
        }
        return least;
    }
}
