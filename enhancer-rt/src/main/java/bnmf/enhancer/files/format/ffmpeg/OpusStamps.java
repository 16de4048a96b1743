package bnmf.enhancer.files.format.ffmpeg;

import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Matroska's readers take Opus's delay off its time stamps, so a writer must add it. ffmpeg 5 does not, and its sound
 * comes 6.5 ms early. This asks the installed one what it does.
 */
public final class OpusStamps {
    /** About half of that delay. */
    private static final int TOLERANCE_FRAMES = 150;

    private static @Nullable Boolean early;

    private OpusStamps() {}

    /** Says whether ffmpeg writes them early. */
    public static synchronized boolean areEarly() throws IOException {
        if (early == null) {
            String trial =
                    "-f lavfi -i anullsrc=r=48000:cl=mono -t 0.1 -c:a libopus " + MatroskaPipe.ARGUMENTS + " pipe:1";
            try (Ffmpeg ffmpeg = Ffmpeg.start(Ffmpeg.words(trial), Ffmpeg::isError);
                    MatroskaPipe pipe = new MatroskaPipe(
                            ByteSource.of(ffmpeg.output()), new PcmFormat(48_000, 1, Encoding.FLOAT_32))) {
                MatroskaPipe.Packet first = pipe.next();
                early = first != null && first.stamp() < -TOLERANCE_FRAMES;
            }
        }
        return early;
    }
}
