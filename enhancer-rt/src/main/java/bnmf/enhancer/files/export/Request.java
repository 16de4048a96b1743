package bnmf.enhancer.files.export;

import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.Input;
import bnmf.enhancer.files.Privacy;
import bnmf.enhancer.files.format.ffmpeg.Media;
import bnmf.enhancer.files.format.ffmpeg.Track;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An output that is wanted.
 *
 * @param source the input's file, or null for a pipe
 * @param isOnlyChance whether the input cannot be read again, so that any part of the output is worth keeping
 * @param sounds which of the input's are cleaned, in order
 * @param replaces whether it may take the place of a file that exists
 * @param privacy who may read it, and all that is written on the way to it
 * @param bitRate in bits a second, or 0 for about the input's
 * @param warnings is told of what the output cannot hold
 */
public record Request(
        Input input,
        @Nullable Path source,
        boolean isOnlyChance,
        List<Integer> sounds,
        Path target,
        Container container,
        boolean replaces,
        Privacy privacy,
        int bitRate,
        Consumer<String> warnings) {

    /** The kinds of PCM that every ffmpeg writes. */
    private static final Pattern PLAIN_PCM =
            Pattern.compile("pcm_([su]8|[su](16|24|32)[lb]e|f(32|64)[lb]e|alaw|mulaw)");

    /** Returns the same with another ear for its warnings. */
    Request warning(Consumer<String> other) {
        return new Request(input, source, isOnlyChance, sounds, target, container, replaces, privacy, bitRate, other);
    }

    boolean isLossy(int sound) {
        return container.needsFfmpeg() && !codecFor(sound).isLossless();
    }

    /** Says whether the output can take a copy of a sound that is not cleaned. */
    boolean canCopy(Track sound) {
        boolean isSameKind = container.demuxer.equals(input.container()) && container != Container.WEBM;
        return container.holdsManySounds()
                && sound.isDecodable()
                && (isSameKind || container.accepted(sound.codec()).isPresent());
    }

    /** Returns which of the output's sounds one of the input's becomes. */
    int placeOf(int sound) {
        List<Track> tracks =
                input.media().map(media -> media.all(Track.Kind.SOUND)).orElse(List.of());
        return (int) IntStream.range(0, sound)
                .filter(earlier -> sounds.contains(earlier) || canCopy(tracks.get(earlier)))
                .count();
    }

    /** Chooses how a sound is encoded, and warns of what that changes. */
    Encoder encoderFor(int sound) throws IOException {
        String was = input.codec(sound);
        Codec codec = codecFor(sound);
        PcmFormat format = input.format(sound);
        boolean isOwnKind = keepsExtension() && container.demuxer.equals(input.container());
        String name = isOwnKind && codec.is(was) && PLAIN_PCM.matcher(was).matches() ? was : codec.encoder(format);
        Encoder wanted = new Encoder(codec, name, format);
        Encoder encoder = bitRate > 0 ? wanted.at(bitRate) : wanted.near(bitRateOf(sound, codec));
        if (isOwnKind && !codec.is(was) && bitRate == 0) {
            warnings.accept(
                    "its sound was " + was + " and becomes " + codec + ", because " + was + " cannot be written");
        }
        if (format.channels() > codec.maxChannels) {
            warnings.accept(
                    format.channels() + " channels are mixed down, because " + codec + " holds " + codec.maxChannels);
        }
        return encoder;
    }

    /** Returns the codec that a sound had, where the output is of the input's kind and can hold that. */
    private Codec codecFor(int sound) {
        String was = input.codec(sound);
        boolean staysLossless = keepsExtension() && Track.isLossless(was) && bitRate == 0;
        return container
                .accepted(was)
                .filter(kept -> (keepsExtension() || container.holds != Container.Holds.SOUND)
                        && !(kept.isLossless() && bitRate > 0))
                .or(() -> container.losslessCodec().filter(lossless -> staysLossless))
                .orElse(container.usualCodec());
    }

    private boolean keepsExtension() {
        return source != null && AudioFolder.extension(source).equalsIgnoreCase(AudioFolder.extension(target));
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
