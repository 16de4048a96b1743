package bnmf.enhancer.file;

import bnmf.enhancer.format.ByteSource;
import bnmf.enhancer.format.Decoder;
import bnmf.enhancer.format.ffmpeg.Media;
import bnmf.enhancer.format.tag.Tags;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;

/** An input with one sound, whose decoder has started. */
record SingleInput(String container, String codec, Decoder decoder, Tags tags, LongToDoubleFunction share)
        implements Input {
    /** Takes a decoder that reads this source. */
    SingleInput(String container, String codec, Decoder decoder, Tags tags, ByteSource source) {
        this(
                container,
                codec,
                decoder,
                tags,
                frames -> decoder.frames() > 0
                        ? (double) frames / decoder.frames()
                        : (double) source.position() / source.size());
    }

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
    public AudioReader open(int sound) {
        return new AudioReader(decoder, share);
    }

    @Override
    public Optional<Media> media() {
        return Optional.empty();
    }

    @Override
    public void close() throws IOException {
        decoder.close();
    }
}
