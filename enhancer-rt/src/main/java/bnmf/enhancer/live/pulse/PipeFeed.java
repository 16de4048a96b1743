package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Speaker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * PulseAudio's feed: a source that reads a named pipe, so that there is no sink at all. Such a source has no clock, and
 * would keep its listeners waiting while the real microphone is away. So silence is written then.
 */
final class PipeFeed implements Feed {
    private static final int MOST_SAMPLE_RATE = 48_000;
    private static final int SILENCES_A_SECOND = 50;

    private final SoundServer server;
    private @Nullable PipeSpeaker writer;

    PipeFeed(SoundServer server) {
        this.server = server;
    }

    /** The folder of the socket is the one place that both sides are sure to share. */
    @Override
    public void make(Connection connection, int sampleRate) throws IOException {
        Path pipe = pipeBeside(connection);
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
    public synchronized Speaker open(
            ServerDevice microphone, int sampleRate, double hopMillis, double jitterBufferMillis) throws IOException {
        PipeSpeaker speaker = connect(microphone);
        close();
        writer = speaker;
        speaker.afterClosing(() -> fillInFor(speaker, microphone));
        return speaker;
    }

    @Override
    public synchronized void close() {
        PipeSpeaker last = writer;
        writer = null;
        if (last != null) {
            last.close();
        }
    }

    private static Path pipeBeside(Connection connection) {
        return connection.path().resolveSibling("enhancer-" + Connection.PROCESS + ".fifo");
    }

    private PipeSpeaker connect(ServerDevice microphone) throws IOException {
        Connection connection = server.connect();
        try {
            Path pipe = pipeBeside(connection);
            if (!Files.exists(pipe)) {
                throw new IOException("the server's pipe " + pipe + " is not there; in a container, share that folder");
            }
            return new PipeSpeaker(connection, microphone, pipe);
        } catch (IOException e) {
            connection.close();
            throw e;
        }
    }

    private void fillInFor(PipeSpeaker closed, ServerDevice microphone) {
        Thread thread = new Thread(
                () -> {
                    try {
                        PipeSpeaker filler = connect(microphone);
                        if (replace(closed, filler)) {
                            writeSilence(filler);
                        }
                        filler.close();
                    } catch (IOException e) {
                        LoggerFactory.getLogger(PipeFeed.class).debug("no silence is written: {}", e.toString());
                    }
                },
                "silence");
        thread.setDaemon(true);
        thread.start();
    }

    private synchronized boolean replace(PipeSpeaker expected, PipeSpeaker next) {
        boolean current = expected.equals(writer);
        writer = current ? next : writer;
        return current;
    }

    private static void writeSilence(Speaker speaker) {
        float[] silence = new float[speaker.sampleRate() / SILENCES_A_SECOND];
        while (speaker.write(silence, silence.length)) {
            Clock.SYSTEM.sleep(speaker.dryNanos() - Clock.SYSTEM.nanos() - 500_000_000 / SILENCES_A_SECOND);
        }
    }
}
