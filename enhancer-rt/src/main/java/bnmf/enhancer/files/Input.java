package bnmf.enhancer.files;

import bnmf.enhancer.files.format.ffmpeg.Media;
import bnmf.enhancer.files.format.ffmpeg.Track;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/** A file or a pipe that has been recognised: its tags, and its sounds, which are counted from 0. */
public interface Input extends Closeable {
    /** Returns ffmpeg's name for the container. */
    String container();

    /** Returns ffmpeg's name for a sound's codec. */
    String codec(int sound);

    /** Returns a sound's format, as far as the headers tell. */
    PcmFormat format(int sound);

    /** Returns the bits a second that the headers of a lossy sound state, or 0. */
    int statedBitRate(int sound);

    /** Returns about how long it is, or 0 if there is no telling. */
    double seconds();

    /** Says whether it is all there, unlike a pipe. */
    boolean isFile();

    /** Starts a sound. Each can be read once. */
    AudioReader open(int sound) throws IOException;

    Tags tags() throws IOException;

    /** Returns the tracks of a file that ffmpeg reads. */
    Optional<Media> media();

    /** Returns how many sounds there are: at least one. */
    default int sounds() {
        return media().map(media -> media.all(Track.Kind.SOUND).size()).orElse(1);
    }
}
