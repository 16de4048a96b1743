package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.Direction;
import java.io.IOException;
import org.slf4j.LoggerFactory;

/**
 * Ends a stream when the plug is pulled from a card's headphone or headset socket. The device stays then, and only
 * switches to the built-in loudspeakers or microphone, so the server sees no reason to end the stream itself.
 */
final class JackWatch implements AutoCloseable {
    private static final int SINKS_AND_SOURCES = 0b11;

    private final Connection events;
    private final Connection questions;

    JackWatch(Connection events, Connection questions) {
        this.events = events;
        this.questions = questions;
    }

    /** Watches a device, on a thread of its own, for as long as the stream is open. */
    void guard(ServerStream stream, String id, Direction direction) {
        stream.keep(this);
        Thread thread = new Thread(
                () -> {
                    awaitUnplugging(id, direction);
                    stream.close();
                },
                "jack-watch");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        events.close();
        questions.close();
    }

    private void awaitUnplugging(String id, Direction direction) {
        try {
            events.call(new Request(Command.SUBSCRIBE).number(SINKS_AND_SOURCES));
            events.block();
            while (ServerDevice.list(questions, direction).stream()
                    .anyMatch(device ->
                            device.id().equals(id) && device.endpoint().headsetJack())) {
                while (events.next() == null) {
                    events.receive();
                }
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(JackWatch.class).debug("the watch on '{}' has ended: {}", id, e.toString());
        }
    }
}
