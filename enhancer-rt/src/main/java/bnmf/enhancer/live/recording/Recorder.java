package bnmf.enhancer.live.recording;

import bnmf.enhancer.engine.Engine;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.live.meter.HopObserver;
import bnmf.enhancer.live.meter.HopTimes;
import bnmf.enhancer.live.pipeline.Session;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps live audio before and after, aligned to the sample. The processing thread only queues each hop, and a thread of
 * the recorder's own writes it. So a slow or full disk costs the recording, and never the audio.
 */
public final class Recorder implements HopObserver, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);
    private static final int WRITE_MILLIS = 250;
    private static final int PIECE_BYTES = 1 << 16;

    /** A disk that hangs must not keep the program from ending. */
    private static final int CLOSING_MILLIS = 2000;

    private final Path folder;
    private final HopQueue queue = new HopQueue();
    private final ByteBuffer before = ByteBuffer.allocate(PIECE_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final ByteBuffer after = ByteBuffer.allocate(PIECE_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread writer = Session.daemon(this::record, "recorder");
    private volatile boolean recording = true;
    private volatile boolean overrun;
    private boolean toldOfOverrun;
    private @Nullable WavPair files;

    /** Makes the folder if need be, and fails at once if it cannot be written. The files begin with the first hop. */
    public Recorder(Path folder) {
        this.folder = folder;
        PendingFile.checkWritable(folder.resolve("recording"));
        writer.start();
    }

    /** Says whether it has not ended yet. */
    public boolean isRecording() {
        return recording;
    }

    @Override
    public void onHop(HopTimes times, Engine engine) {}

    @Override
    public void onSound(float[][] input, float[][] output, int sampleRate) {
        if (recording && !queue.offer(input, output, sampleRate)) {
            overrun = true;
        }
    }

    /** Writes what is still queued, and ends the files. */
    @Override
    public void close() {
        closing.countDown();
        try {
            writer.join(CLOSING_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void record() {
        try {
            try {
                for (boolean last = false; !last; ) {
                    last = closing.await(WRITE_MILLIS, TimeUnit.MILLISECONDS);
                    drain();
                }
            } finally {
                recording = false;
                endFiles();
            }
        } catch (IOException e) {
            LOG.error(
                    "the recording has ended, and the audio goes on: {}",
                    UserError.about(folder, e).getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void drain() throws IOException {
        while (!queue.isEmpty()) {
            WavPair pair = filesFor(queue.sampleRate(), queue.channels());
            before.clear();
            after.clear();
            for (boolean more = true; more; ) {
                more = queue.poll(before, after)
                        && !queue.isEmpty()
                        && pair.takes(queue.sampleRate(), queue.channels());
            }
            pair.append(before.flip(), after.flip());
        }
        if (overrun && !toldOfOverrun) {
            toldOfOverrun = true;
            LOG.warn("the disk is too slow, so both recordings lack a stretch");
        }
    }

    /** A device that comes back at another rate gets new files, and so do hours of audio. */
    private WavPair filesFor(int sampleRate, int channels) throws IOException {
        if (files == null || !files.takes(sampleRate, channels)) {
            endFiles();
            files = new WavPair(folder, sampleRate, channels);
            LOG.info(
                    "recording to {} and {}",
                    files.paths().get(0),
                    files.paths().get(1));
        }
        return files;
    }

    private void endFiles() throws IOException {
        WavPair ended = files;
        files = null;
        if (ended != null) {
            ended.close();
            LOG.info("recorded {} s in {}", Math.round(ended.seconds()), folder);
        }
    }
}
