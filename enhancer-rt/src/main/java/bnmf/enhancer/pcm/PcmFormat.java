package bnmf.enhancer.pcm;

/**
 * The form of a stream of interleaved samples.
 *
 * @param sampleRate in hertz
 * @param channels how many samples make a frame
 * @param encoding how each is stored
 * @param speakers the channel mask of an extensible WAV file, or 0 for the usual layout
 */
public record PcmFormat(int sampleRate, int channels, Encoding encoding, int speakers) {
    /** Creates a format with the usual layout of speakers. */
    public PcmFormat(int sampleRate, int channels, Encoding encoding) {
        this(sampleRate, channels, encoding, 0);
    }

    public int frameBytes() {
        return channels * encoding.bytes();
    }

    /** Says whether this is ordinary mono or stereo, which needs no channel mask. */
    public boolean hasPlainLayout() {
        return channels <= 2 && (speakers == 0 || speakers == (channels == 1 ? 0x4 : 0x3));
    }

    /** Returns the same stream in another encoding. */
    public PcmFormat with(Encoding other) {
        return new PcmFormat(sampleRate, channels, other, speakers);
    }

    /** Describes the format for a person. */
    public String description() {
        String layout = channels == 1 ? "mono" : channels == 2 ? "stereo" : channels + " channels";
        return sampleRate + " Hz, " + layout + ", " + encoding.bits() + " bits";
    }
}
