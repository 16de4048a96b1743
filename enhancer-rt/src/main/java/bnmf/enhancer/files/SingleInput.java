package bnmf.enhancer.files;

import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.Decoder;
import bnmf.enhancer.files.format.ffmpeg.Media;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An input with one sound, whose decoder has started.
 *
 * @param source what the decoder reads, or null if it reads a file through ffmpeg
 */
record SingleInput(
        String container,
        String codec,
        Decoder decoder,
        Tags tags,
        @Nullable ByteSource source) implements Input {

    @Override
    public String codec(int sound) {
        return codec;
    }

    @Override
    public PcmFormat format(int sound) {
        return decoder.format();
    }

    @Override
    public int statedBitRate(int sound) {
        return decoder.bitRate();
    }

    @Override
    public double seconds() {
        PcmFormat format = decoder.format();
        double bytesASecond =
                decoder.bitRate() > 0 ? decoder.bitRate() / 8.0 : format.sampleRate() * format.frameBytes();
        double bySize = source == null ? 0 : Math.max(0, source.size()) / bytesASecond;
        return decoder.frames() > 0 ? (double) decoder.frames() / format.sampleRate() : bySize;
    }

    @Override
    public boolean isFile() {
        return source == null || source.canSeek();
    }

    @Override
    public AudioReader open(int sound) {
        return new AudioReader(decoder, this::share);
    }

    @Override
    public Optional<Media> media() {
        return Optional.empty();
    }

    @Override
    public void close() throws IOException {
        decoder.close();
    }

    private double share(long frames) {
        if (decoder.frames() > 0) {
            return (double) frames / decoder.frames();
        }
        return source == null ? 0 : (double) source.position() / source.size();
    }
}
