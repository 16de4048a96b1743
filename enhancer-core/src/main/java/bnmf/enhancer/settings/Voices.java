package bnmf.enhancer.settings;

/** Whose speech is kept. Only a refiner that was trained for the choice, as the built-in one is, tells voices apart. */
public enum Voices {
    /** Every clear voice, near or far. */
    ALL,
    /** The talker at the microphone. Once one has spoken, voices that are clearly weaker and farther count as noise. */
    NEAREST
}
