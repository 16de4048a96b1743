package bnmf.enhancer.settings;

/** What is known of the far end's echo. */
public enum EchoState {
    /** Too little has been played to tell. */
    UNKNOWN,
    /** The microphone hears it, and it is being cancelled. */
    FOUND,
    /** The last three seconds of sound have left no echo: there are headphones, or the far end is not what is played. */
    NONE,
    /** The echo comes before the far end does, so it cannot be cancelled. Give the far end sooner. */
    TOO_EARLY
}
