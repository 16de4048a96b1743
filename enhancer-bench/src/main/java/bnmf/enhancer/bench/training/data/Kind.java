package bnmf.enhancer.bench.training.data;

import bnmf.enhancer.settings.Voices;

/**
 * What a scene is about. The first two are a little of everything. The others are drills: each dwells on a sound that is too
 * rare among those for the network to learn where it belongs.
 */
enum Kind {
    ALL_VOICES(Voices.ALL),
    NEAREST_VOICE(Voices.NEAREST),
    /** Held notes, which are to stay. */
    SONG(Voices.ALL),
    /** Notes of instruments and telephones, which are to go. */
    TONES(Voices.ALL),
    /** Loud sounds that start as a word does. */
    BARKS(Voices.ALL),
    /** The only talker becomes weaker, and is still the nearest. */
    TURNED_DOWN(Voices.NEAREST),
    /** Another talker is there first, and is to go once the near one has spoken. */
    BYSTANDER_FIRST(Voices.NEAREST);

    /** Which voices the listener has asked for. */
    final Voices voices;

    Kind(Voices voices) {
        this.voices = voices;
    }
}
