package bnmf.enhancer.files.batch;

import bnmf.enhancer.files.loudness.Loudness;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is done for a file besides cleaning it.
 *
 * @param kept the stretches that stay as they are
 * @param loudness that which each sound is brought to, with its highest true peak; or null
 * @param removed where what was taken out goes, or null
 * @param picture where the spectrograms go, or null
 * @param echoReference what the loudspeaker played, whose echo is taken out; or null
 */
public record Extras(
        List<TimeRange> kept,
        @Nullable Loudness loudness,
        @Nullable Path removed,
        @Nullable Path picture,
        @Nullable Path echoReference) {
    public static final Extras NONE = new Extras(List.of(), null, null, null, null);

    /** Returns the same without the files that only one audio track can have. */
    Extras withoutFiles() {
        return new Extras(kept, loudness, null, null, echoReference);
    }
}
