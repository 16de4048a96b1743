package bnmf.enhancer.files.batch;

import bnmf.enhancer.pcm.PcmFormat;
import org.jspecify.annotations.Nullable;

/**
 * What the user chose for the files of one run.
 *
 * @param raw the format of input that has no header, which a pipe's output then lacks too; or null
 * @param force whether an existing output is replaced
 * @param keepsFormat whether an output has its input's container, whatever its name
 * @param bitRate of lossy output in bits a second, or 0 for about the input's
 * @param track the one audio track to clean, from 1; or 0 for all that the output can hold
 */
public record Choices(
        @Nullable PcmFormat raw, boolean force, boolean keepsFormat, int bitRate, int track, Extras extras) {
    /** Says whether audio tracks get files of their own in a folder, where the format holds only one. */
    public boolean spreadsTracks() {
        return track == 0 && raw == null && !keepsFormat;
    }

    Choices with(int otherTrack, Extras otherExtras) {
        return new Choices(raw, force, keepsFormat, bitRate, otherTrack, otherExtras);
    }
}
