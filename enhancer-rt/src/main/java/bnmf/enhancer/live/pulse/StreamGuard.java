package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.pulse.News.Subject;
import java.io.IOException;

/**
 * Ends a stream where the server does not, or does not tell. PipeWire tells an old protocol of no killed stream, and
 * WirePlumber 0.5 leaves one whose device has gone unlinked. A card whose plug is pulled stays, and only switches to the
 * built-in loudspeakers or microphone.
 */
final class StreamGuard implements Watch.Listener {
    private final ServerStream stream;
    private final ServerDevice device;
    private final Direction direction;
    private boolean killed;

    StreamGuard(ServerStream stream, Direction direction) {
        this.stream = stream;
        device = stream.device;
        this.direction = direction;
    }

    @Override
    public boolean minds(News news) {
        Subject own = direction == Direction.INPUT ? Subject.RECORD_STREAM : Subject.PLAYBACK_STREAM;
        killed = news.gone() && news.subject() == own && news.index() == stream.index;
        boolean ofADevice = news.subject() == Subject.SINK || news.subject() == Subject.SOURCE;
        return killed || (ofADevice && news.index() == device.index());
    }

    @Override
    public boolean look(Connection connection) throws IOException {
        return !killed && ServerDevice.list(connection, direction).stream().anyMatch(now -> now.isStill(device));
    }

    @Override
    public void end() {
        stream.close();
    }
}
