package bnmf.enhancer;

/**
 * Finds where a talker's turns start and end, from an enhancer's {@link Enhancer#speechProbability}. It allocates nothing,
 * and is for one thread at a time. Positions count the samples of each channel since the stream began, as they went into
 * the enhancer, and are as exact as the blocks are short.
 */
public final class TurnDetector {
    /** Speech starts at one probability, and goes on down to a lower one. */
    private static final float ONSET = 0.6f;

    private static final float OFFSET = 0.3f;

    /** Before a turn has started, a longer pause ends the attempt. A stop consonant is shorter. */
    private static final double LONGEST_GAP_SECONDS = 0.15;

    private static final int MOST_MILLIS = 60_000;

    private final Enhancer enhancer;
    private final long leastLength;
    private final long hangover;
    private final long longestGap;
    private long position;
    private long firstSpeech;
    private long lastSpeech;
    private long spoken;
    private long start;
    private long end;
    private boolean inTurn;

    /** What a block has brought. */
    public enum Event {
        NONE,
        STARTED,
        ENDED
    }

    /** Creates a detector for which a turn has at least 120 ms of speech, and ends after 800 ms without. */
    public TurnDetector(Enhancer enhancer) {
        this(enhancer, 120, 800);
    }

    /**
     * Creates a detector.
     *
     * @param leastMillis how much speech starts a turn
     * @param hangoverMillis how long a pause ends one
     * @throws IllegalArgumentException if either is not from 0 to 60,000
     */
    public TurnDetector(Enhancer enhancer, int leastMillis, int hangoverMillis) {
        if (Math.min(leastMillis, hangoverMillis) < 0 || Math.max(leastMillis, hangoverMillis) > MOST_MILLIS) {
            throw new IllegalArgumentException("the least length and the hangover must be from 0 to 60000 ms, not "
                    + leastMillis + " and " + hangoverMillis);
        }
        this.enhancer = enhancer;
        leastLength = (long) leastMillis * enhancer.sampleRate() / 1000;
        hangover = (long) hangoverMillis * enhancer.sampleRate() / 1000;
        longestGap = (long) (LONGEST_GAP_SECONDS * enhancer.sampleRate());
        reset();
    }

    /**
     * Takes note of the block that the enhancer has just processed, of so many samples in each channel.
     *
     * @throws IllegalArgumentException if that is negative
     */
    public Event update(int samples) {
        if (samples < 0) {
            throw new IllegalArgumentException("a block cannot have " + samples + " samples");
        }
        return update(samples, enhancer.speechProbability());
    }

    /** Says whether a turn has started and not ended. */
    public boolean inTurn() {
        return inTurn;
    }

    /** Returns the sample at which the latest turn began, or -1 before the first. */
    public long start() {
        return start;
    }

    /** Returns the sample after the last speech of the latest turn that has ended, or -1 before the first. */
    public long end() {
        return end;
    }

    /** Starts a new stream, as {@link Enhancer#reset} does. */
    public void reset() {
        position = -enhancer.delay();
        spoken = 0;
        start = -1;
        end = -1;
        inTurn = false;
    }

    Event update(int samples, float probability) {
        position += samples;
        if (probability > (spoken > 0 ? OFFSET : ONSET)) {
            firstSpeech = spoken > 0 ? firstSpeech : Math.max(0, position - samples);
            lastSpeech = Math.max(0, position);
            spoken += samples;
            if (!inTurn && spoken >= Math.max(1, leastLength)) {
                inTurn = true;
                start = firstSpeech;
                return Event.STARTED;
            }
        } else if (position - lastSpeech >= (inTurn ? hangover : longestGap)) {
            spoken = 0;
            if (inTurn) {
                inTurn = false;
                end = lastSpeech;
                return Event.ENDED;
            }
        }
        return Event.NONE;
    }
}
