package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.Speaker;
import java.io.IOException;

/**
 * The way into the virtual microphone, which no other program's sound can take. The usual recipe, a null sink and a
 * source that repeats it, will not do: that sink becomes the default when the last real output goes, and then music plays
 * into the call.
 */
interface Feed extends AutoCloseable {
    /** Returns the kind that suits the server of a connection. */
    static Feed of(SoundServer server, Connection connection) throws IOException {
        return SoundServer.isPipeWire(connection) ? new LoopbackFeed(server) : new PipeFeed(server);
    }

    /** Makes the microphone. */
    void make(Connection connection, int sampleRate) throws IOException;

    /** Begins to look after a microphone, whichever process has made it. */
    void start(ServerDevice microphone) throws IOException;

    /** From any thread: is told whether a program is waiting for the microphone's samples. */
    default void setListenedTo(boolean listenedTo) {}

    /** Opens the way into the microphone that was made. */
    Speaker open(ServerDevice microphone, int sampleRate, double hopMillis, double jitterBufferMillis)
            throws IOException;

    /** Ends whatever it does in the background. */
    @Override
    void close();
}
