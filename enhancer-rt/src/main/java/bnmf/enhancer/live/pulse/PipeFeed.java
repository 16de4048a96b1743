package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Speaker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.slf4j.LoggerFactory;

/**
 * PulseAudio's feed: a source that reads a named pipe, so that there is no sink at all. Such a source has no clock, and
 * would keep its listeners waiting while the real microphone is away. So silence is written then.
 */
final class PipeFeed implements Feed {
    private static final int MOST_SAMPLE_RATE = 48_000;
    private static final int SILENCES_A_SECOND = 50;

    /** After a rest the real microphone is open sooner than this, and silence would only hold it up. */
    private static final int PATIENCE_MILLIS = 60;

    private final SoundServer server;
    private int writers;
    private boolean listenedTo;
    private boolean closed;

    PipeFeed(SoundServer server) {
        this.server = server;
    }

    /** The folder of the socket is the one place that both sides are sure to share. */
    @Override
    public void make(Connection connection, int sampleRate) throws IOException {
        Path pipe = connection.path().resolveSibling("enhancer-" + Connection.PROCESS + ".fifo");
        Files.deleteIfExists(pipe);
        Modules.load(
                connection,
                "module-pipe-source",
                "source_name=" + VirtualMicrophone.SOURCE
                        + " file=\"" + pipe.toString().replaceAll("[\"\\\\]", "\\\\$0") + "\""
                        + " format=float32le channels=1 channel_map=mono rate=" + Math.min(MOST_SAMPLE_RATE, sampleRate)
                        + " source_properties=\"device.description=Enhancer " + Modules.MARK + "\"");
        if (Files.exists(pipe) && Files.getOwner(pipe).getName().equals(System.getProperty("user.name"))) {
            // The server lets every user write to it.
            Files.setPosixFilePermissions(pipe, PosixFilePermissions.fromString("rw-------"));
        }
    }

    @Override
    public void start(ServerDevice microphone) {
        Thread thread = new Thread(() -> fillIn(microphone), "silence");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public synchronized void setListenedTo(boolean now) {
        listenedTo = now;
        notifyAll();
    }

    @Override
    public Speaker open(ServerDevice microphone, int sampleRate, double hopMillis, double jitterBufferMillis)
            throws IOException {
        PipeSpeaker speaker = connect(microphone);
        countWriters(1);
        speaker.afterClosing(() -> countWriters(-1));
        return speaker;
    }

    @Override
    public synchronized void close() {
        closed = true;
        notifyAll();
    }

    private PipeSpeaker connect(ServerDevice microphone) throws IOException {
        Path pipe = Path.of(microphone.properties().getOrDefault("device.string", ""));
        if (!Files.exists(pipe)) {
            throw new IOException("the server's pipe " + pipe + " is not there; in a container, share that folder");
        }
        Connection connection = server.connect();
        try {
            return new PipeSpeaker(connection, microphone, pipe);
        } catch (IOException e) {
            connection.close();
            throw e;
        }
    }

    private void fillIn(ServerDevice microphone) {
        try {
            while (awaitGap()) {
                Thread.sleep(PATIENCE_MILLIS);
                if (hasGap()) {
                    writeSilence(microphone);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void writeSilence(ServerDevice microphone) {
        try {
            Speaker speaker = connect(microphone);
            float[] silence = new float[speaker.sampleRate() / SILENCES_A_SECOND];
            while (hasGap() && speaker.write(silence, silence.length)) {
                Clock.SYSTEM.sleep(speaker.dryNanos() - Clock.SYSTEM.nanos() - 500_000_000 / SILENCES_A_SECOND);
            }
            speaker.close();
        } catch (IOException e) {
            LoggerFactory.getLogger(PipeFeed.class).debug("no silence is written: {}", e.toString());
        }
    }

    private synchronized void countWriters(int more) {
        writers += more;
        notifyAll();
    }

    private synchronized boolean hasGap() {
        return listenedTo && writers == 0 && !closed;
    }

    /** Returns false instead once the feed is closed. */
    private synchronized boolean awaitGap() throws InterruptedException {
        while (!hasGap() && !closed) {
            wait();
        }
        return !closed;
    }
}
