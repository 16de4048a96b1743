package bnmf.enhancer.files.export;

import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.Input;
import bnmf.enhancer.files.format.ffmpeg.Media;
import bnmf.enhancer.files.format.ffmpeg.Track;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An output that is wanted.
 *
 * @param source the input's file, or null for a pipe
 * @param sounds which of the input's are cleaned, in order
 * @param bitRate in bits a second, or 0 for about the input's
 * @param warnings is told of what the output cannot hold
 */
public record Request(
        Input input,
        @Nullable Path source,
        List<Integer> sounds,
        Path target,
        Container container,
        int bitRate,
        Consumer<String> warnings) {

    /** Chooses how a sound is encoded: as it was, where the output is of the input's kind and can hold that. */
    Encoder encoderFor(int sound) throws IOException {
        String was = input.codec(sound);
        boolean isSameKind = container.holds != Container.Holds.SOUND
                || (source != null && AudioFolder.extension(source).equalsIgnoreCase(AudioFolder.extension(target)));
        Codec codec = container
                .accepted(was)
                .filter(kept -> isSameKind && !(kept.isLossless() && bitRate > 0))
                .orElse(container.usualCodec());
        PcmFormat format = input.format(sound);
        Encoder encoder =
                bitRate > 0 ? Encoder.at(codec, format, bitRate) : Encoder.near(codec, format, bitRateOf(sound, codec));
        if (format.channels() > codec.maxChannels) {
            warnings.accept(
                    format.channels() + " channels are mixed down, because " + codec + " holds " + codec.maxChannels);
        }
        return encoder;
    }

    /** Returns the bit rate of a lossy sound, or 0. */
    private int bitRateOf(int sound, Codec codec) throws IOException {
        String was = input.codec(sound);
        if (codec.isLossless() || was.matches("(ad)?pcm_.*") || Track.isLossless(was)) {
            return 0;
        }
        // Vorbis states the setting that it was made with, and the same setting gives about the same size.
        int stated = input.statedBitRate(sound);
        boolean statedIsBest = stated > 0 && codec == Codec.VORBIS && codec.is(was);
        int measured = statedIsBest || source == null || !Files.isRegularFile(source)
                ? 0
                : Media.measureBitRate(source, sound);
        return measured > 0 ? measured : stated;
    }
}
