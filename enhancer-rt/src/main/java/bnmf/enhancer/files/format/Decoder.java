package bnmf.enhancer.files.format;

import bnmf.enhancer.Enhancer;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/** Turns one format into samples. Its exceptions name the cause, but not the file. */
public interface Decoder extends Closeable {
    /** A length that nothing states. */
    long UNKNOWN = -1;

    /** Returns the format. That of a lossy file is 16 bits. */
    PcmFormat format();

    /** Returns the frames that the header promises, or {@link #UNKNOWN}. Never allocate by it. */
    long frames();

    /**
     * Reads whole interleaved frames: at least one, and no more than are at hand or fit.
     *
     * @return how many frames it read, or 0 at the end
     */
    int read(float[] samples) throws IOException;

    /** Once the end is reached, says what was wrong with a stream that could only be read in part. */
    Optional<String> damage();

    /** Returns the bits a second that the header of a lossy stream states, or 0. */
    default int bitRate() {
        return 0;
    }

    /** Refuses a rate or a number of channels that the engine does not take. */
    static void checkLimits(long sampleRate, int channels) throws IOException {
        if (sampleRate < Enhancer.MIN_SAMPLE_RATE || sampleRate > Enhancer.MAX_SAMPLE_RATE) {
            throw new IOException("its rate of " + sampleRate + " Hz is outside the limits of 8000 to 192000 Hz");
        }
        if (channels < 1 || channels > Enhancer.MAX_CHANNELS) {
            throw new IOException("its " + channels + " channels are outside the limits of 1 to 64");
        }
    }

    /** Describes a stream that ended before its header said it would. */
    static Optional<String> shortfall(long framesRead, long framesPromised) {
        return framesRead < framesPromised
                ? Optional.of("the file is cut short: it has " + framesRead + " of its " + framesPromised + " samples")
                : Optional.empty();
    }
}
