package bnmf.enhancer.files;

import java.io.IOException;

/** A video that is sound as a file, but silent. */
public final class NoSoundException extends IOException {
    private static final long serialVersionUID = 1L;

    NoSoundException() {
        super("it has no audio track");
    }
}
