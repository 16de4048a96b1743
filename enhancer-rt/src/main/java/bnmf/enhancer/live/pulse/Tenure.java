package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.Endpoint;
import java.util.Optional;

/**
 * The time of one stream on a real device, and what has ended it. Its {@link Route} guards it.
 *
 * <p>A server does not say who has moved a stream. It moves one itself when the device goes, and when the device stops being
 * the default, whatever the new default is. Any other move is the user's.
 */
final class Tenure {
    private final ServerStream stream;
    private final Outlook atFirst;
    private boolean wasDefault;
    private boolean muted;
    private boolean lost;
    private boolean displaced;
    private boolean over;

    Tenure(ServerStream stream, Outlook atFirst) {
        this.stream = stream;
        this.atFirst = atFirst;
        wasDefault = atFirst.defaultName().equals(stream.device.name());
    }

    /** Ends the stream if it belongs on another device, or if the server is about to move it. */
    void review(Outlook now, Optional<Endpoint> assigned) {
        if (over) {
            return;
        }
        Optional<ServerDevice> same = now.first(device -> device.isStill(stream.device));
        muted = same.map(ServerDevice::muted).orElse(muted);
        lost = same.isEmpty();
        boolean isDefault = now.defaultName().equals(stream.device.name());
        displaced |= wasDefault && !isDefault;
        displaced |= assigned.filter(device -> !isOwn(device)).isPresent();
        wasDefault |= isDefault;
        if (displaced) {
            stream.close();
        }
    }

    /** Is told that the stream is closed, and returns the device to which the user had moved it, if they had. */
    Optional<ServerDevice> end(Outlook now) {
        boolean usersMove = !over && !lost && !displaced;
        over = true;
        return usersMove ? now.first(device -> device.index() == stream.connection.movedTo()) : Optional.empty();
    }

    boolean wasSwitched() {
        return !lost && (displaced || stream.connection.movedTo() != Request.UNSET);
    }

    /** Says whether the device was muted, and another follows it because one of the two was unplugged or plugged in. */
    boolean passesMuteTo(ServerDevice next) {
        boolean isNew = atFirst.first(device -> device.index() == next.index()).isEmpty();
        return muted && !next.muted() && (lost || (displaced && isNew));
    }

    private boolean isOwn(Endpoint device) {
        return device.id().equals(stream.device.endpoint().id());
    }
}
