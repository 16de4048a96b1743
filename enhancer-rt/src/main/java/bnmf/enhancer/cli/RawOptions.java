package bnmf.enhancer.cli;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.format.Decoder;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import bnmf.enhancer.stft.Spectra;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe input with no header. */
final class RawOptions {
    @Option(names = "--raw", description = "The input has no header, and neither has the output if it is a pipe.")
    boolean isRaw;

    @Option(names = "--rate", paramLabel = "HZ", description = "The rate of raw input (default: 16000).")
    @Nullable
    Integer rate;

    @Option(names = "--channels", paramLabel = "N", description = "The channels of raw input (default: 1).")
    @Nullable
    Integer channels;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description =
                    "The samples of raw input, little-endian: u8, s16 (the default), s24, s32, f32, mulaw or alaw.")
    @Nullable
    String encoding;

    /** Returns the format of raw input, or null if the input has a header. */
    @Nullable
    PcmFormat format() {
        if (!isRaw) {
            if (rate != null || channels != null || encoding != null) {
                throw new UserError(
                        "--rate, --channels and --encoding describe raw input; add --raw, or leave them out");
            }
            return null;
        }
        PcmFormat format = new PcmFormat(
                Objects.requireNonNullElse(rate, Spectra.SAMPLE_RATE),
                Objects.requireNonNullElse(channels, 1),
                samples());
        try {
            Decoder.checkLimits(format.sampleRate(), format.channels());
        } catch (IOException e) {
            throw UserError.about("raw input", e);
        }
        return format;
    }

    private Encoding samples() {
        try {
            return Encoding.named(Objects.requireNonNullElse(encoding, "s16"));
        } catch (IllegalArgumentException e) {
            throw new UserError("--encoding: " + e.getMessage(), e);
        }
    }
}
