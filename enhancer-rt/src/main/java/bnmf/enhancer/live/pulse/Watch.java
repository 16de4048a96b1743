package bnmf.enhancer.live.pulse;

import java.io.IOException;
import org.slf4j.LoggerFactory;

/**
 * Follows a server's news of devices and streams, on a thread of its own. Questions go over the same connection, because
 * PipeWire keeps a picture for each, and another's may lag behind the news.
 */
final class Watch implements AutoCloseable {
    /** Is called on the watch's thread. */
    interface Listener {
        /** Says whether a piece of news calls for a look. */
        boolean minds(News news);

        /** Looks at how things stand, at the start and after such news, and says whether the watch is to go on. */
        boolean look(Connection connection) throws IOException;

        /** Is told that the watch is over, for whatever reason. */
        default void end() {}
    }

    private final Connection connection;

    /** Takes over a connection, and starts. */
    Watch(Connection connection, Listener listener) {
        this.connection = connection;
        Thread thread = new Thread(() -> follow(listener), "server-watch");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        connection.close();
    }

    private void follow(Listener listener) {
        try (connection) {
            connection.block();
            connection.call(new Request(Command.SUBSCRIBE).number(News.ALL));
            for (boolean goesOn = listener.look(connection); goesOn; ) {
                goesOn = !listener.minds(connection.awaitNews()) || listener.look(connection);
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(Watch.class).debug("a watch on the sound server has ended: {}", e.toString());
        } finally {
            listener.end();
        }
    }
}
