package bnmf.enhancer.files.batch;

import bnmf.enhancer.settings.Settings;

/** Tells whether anyone has spoken in a sound: whether the engine was sure of speech for as long as a syllable. */
final class SpeechEvidence {
    private final float sure;
    private final int syllable;
    private int run;
    private boolean found;

    /** The refiner is sure of every clear vowel. The model alone may never be, so there a lower bar is held for longer. */
    SpeechEvidence(Settings settings, int sampleRate) {
        sure = settings.refines() ? 0.9f : 0.5f;
        syllable = (int) ((settings.refines() ? 0.1 : 0.3) * sampleRate);
    }

    void add(Block block) {
        for (int frame = 0; frame < block.frames && !found; frame++) {
            run = block.speech[frame] > sure ? run + 1 : 0;
            found = run >= syllable;
        }
    }

    boolean isFound() {
        return found;
    }
}
