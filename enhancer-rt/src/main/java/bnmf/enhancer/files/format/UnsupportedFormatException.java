package bnmf.enhancer.files.format;

import java.io.IOException;

/** Audio that is well-formed but has no decoder here. ffmpeg may have one. */
public final class UnsupportedFormatException extends IOException {
    private static final long serialVersionUID = 1L;

    /** Takes the format's name, as in "Opus". */
    public UnsupportedFormatException(String format) {
        super(format);
    }
}
