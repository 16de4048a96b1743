package bnmf.enhancer.files.format;

/** A frame or packet that breaks its format's rules. The reader that catches it goes on with the next. */
public final class BadFrameException extends Exception {
    private static final long serialVersionUID = 1L;

    /** Has no stack trace, because a damaged file raises thousands. */
    public BadFrameException() {
        super(null, null, false, false);
    }

    /** Throws one unless a rule holds. */
    public static void unless(boolean rule) throws BadFrameException {
        if (!rule) {
            throw new BadFrameException();
        }
    }
}
