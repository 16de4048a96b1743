package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.Direction;
import java.net.ProtocolException;

/**
 * Tells that one of the server's objects has come, changed or gone.
 *
 * @param subject what kind of object it is
 * @param index its number among those
 * @param gone whether it is no more
 */
record News(Subject subject, int index, boolean gone) {
    /** Asks for news of every subject, and of the server itself, whose defaults may change. */
    static final int ALL = 0b1000_1111;

    private static final int SUBJECT_BITS = 0x0f;
    private static final int GONE = 0x20;

    /** In the order of the protocol's numbers. */
    enum Subject {
        SINK,
        SOURCE,
        PLAYBACK_STREAM,
        RECORD_STREAM,
        OTHER
    }

    /** Says whether it is about a device or a stream of a direction. */
    boolean concerns(Direction direction) {
        return direction == Direction.INPUT
                ? subject == Subject.SOURCE || subject == Subject.RECORD_STREAM
                : subject == Subject.SINK || subject == Subject.PLAYBACK_STREAM;
    }

    static News read(Packet packet) throws ProtocolException {
        int kind = packet.number();
        Subject[] subjects = Subject.values();
        Subject subject = subjects[Math.min(kind & SUBJECT_BITS, subjects.length - 1)];
        return new News(subject, packet.number(), (kind & GONE) != 0);
    }
}
