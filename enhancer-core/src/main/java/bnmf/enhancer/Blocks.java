package bnmf.enhancer;

/** The checks of a caller's blocks. Each objects with an {@link IllegalArgumentException} that names the values. */
final class Blocks {
    private Blocks() {}

    static void checkChannels(int channels) {
        if (channels < 1 || channels > Enhancer.MAX_CHANNELS) {
            throw new IllegalArgumentException("there must be 1 to 64 channels, not " + channels);
        }
    }

    static void checkSampleRate(int sampleRate) {
        if (sampleRate < Enhancer.MIN_SAMPLE_RATE || sampleRate > Enhancer.MAX_SAMPLE_RATE) {
            throw new IllegalArgumentException("the sample rate must be from 8000 to 192000 Hz, not " + sampleRate);
        }
    }

    static void checkRange(int offset, int count, int length) {
        if (offset < 0 || count < 0 || count > length - offset) {
            throw new IllegalArgumentException(
                    count + " values from offset " + offset + " are not in an array of " + length);
        }
    }

    static void checkWhole(int count, int channels) {
        if (count % channels != 0) {
            throw new IllegalArgumentException(count + " values are not whole samples of " + channels + " channels");
        }
    }

    /** Returns how many 16-bit values these bytes hold. */
    static int valuesIn(int bytes, int channels) {
        if (bytes % (Short.BYTES * channels) != 0) {
            throw new IllegalArgumentException(
                    bytes + " bytes are not whole 16-bit samples of " + channels + " channels");
        }
        return bytes / Short.BYTES;
    }
}
