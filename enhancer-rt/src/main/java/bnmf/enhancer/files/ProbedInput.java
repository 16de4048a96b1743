package bnmf.enhancer.files;

import bnmf.enhancer.files.format.Decoder;
import bnmf.enhancer.files.format.ffmpeg.FfmpegReader;
import bnmf.enhancer.files.format.ffmpeg.Media;
import bnmf.enhancer.files.format.ffmpeg.Track;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** An input that ffmpeg reads. */
final class ProbedInput implements Input {
    private final Media media;
    private final List<Track> sounds;
    private boolean hasCovers;

    ProbedInput(Media media) throws NoSoundException {
        this.media = media;
        sounds = media.all(Track.Kind.SOUND);
        if (sounds.isEmpty()) {
            throw new NoSoundException();
        }
    }

    @Override
    public String container() {
        return media.demuxer();
    }

    @Override
    public String codec(int sound) {
        return sounds.get(sound).codec();
    }

    @Override
    public PcmFormat format(int sound) {
        return sounds.get(sound).format();
    }

    @Override
    public int statedBitRate(int sound) {
        return sounds.get(sound).bitRate();
    }

    @Override
    public double seconds() {
        return media.seconds();
    }

    @Override
    public boolean isFile() {
        return true;
    }

    @Override
    public AudioReader open(int sound) throws IOException {
        Decoder decoder = FfmpegReader.open(media, sounds.get(sound));
        return new AudioReader(
                decoder, frames -> frames / media.seconds() / decoder.format().sampleRate());
    }

    @Override
    public Tags tags() throws IOException {
        if (!hasCovers) {
            hasCovers = true;
            media.readCovers();
        }
        return media.tags();
    }

    @Override
    public Optional<Media> media() {
        return Optional.of(media);
    }

    @Override
    public void close() {
        // Only its readers hold anything.
    }
}
