package bnmf.enhancer.live.status;

/** A request that is not carried out. The message goes to the client. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final int status;

    Refusal(int status, String message) {
        super(message);
        this.status = status;
    }
}
