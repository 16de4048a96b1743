package bnmf.enhancer.live.pipe;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.StandardOutput;
import bnmf.enhancer.files.format.AudioWriter;
import bnmf.enhancer.files.format.PcmWriter;
import bnmf.enhancer.files.format.iff.WavWriter;
import bnmf.enhancer.live.device.Speaker;
import bnmf.enhancer.live.pipeline.Session;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes to a pipe on a thread of its own, which a stalled reader may block. It outlives the openings of the input. */
final class PipeOutput {
    private static final Logger LOG = LoggerFactory.getLogger(PipeOutput.class);
    private static final int BLOCK = 1024;
    private static final int SECONDS_HELD = 2;

    final Pipe pipe;
    final PcmFormat format;

    private final boolean isRaw;
    private final boolean losesNothing;
    private final SampleQueue queue;
    private final Thread thread = Session.daemon(this::work, "pipe-writer");
    private volatile boolean finishing;
    private volatile @Nullable IOException failure;

    /** Starts to write. If it may lose sound, it does so rather than hold the audio up. */
    PipeOutput(Pipe pipe, PcmFormat format, boolean isRaw, boolean losesNothing) {
        this.pipe = pipe;
        this.format = format;
        this.isRaw = isRaw;
        this.losesNothing = losesNothing;
        queue = new SampleQueue(format.channels(), SECONDS_HELD * format.sampleRate());
        thread.start();
    }

    /**
     * Says whether the reader of standard output has gone.
     *
     * @throws UserError if writing has failed for another reason
     */
    boolean isOver() {
        IOException cause = failure;
        if (cause != null) {
            if (!pipe.isStandard()) {
                throw UserError.about(pipe, cause);
            }
            StandardOutput.failUnlessClosed(cause);
        }
        return cause != null;
    }

    /** Writes what is still held, and waits for that so long. */
    void finish(long millis) throws InterruptedException {
        finishing = true;
        thread.join(millis);
    }

    private void work() {
        try {
            while (!finishing) {
                serveReader();
            }
        } catch (IOException e) {
            failure = e;
        }
    }

    private void serveReader() throws IOException {
        OutputStream pipeEnd = pipe.openToWrite();
        // Some readers tell the format from their first read, so the header waits for the first samples.
        OutputStream stream = new BufferedOutputStream(pipeEnd);
        if (!losesNothing && !pipe.isStandard()) {
            // What was said while nobody listened is not for whoever comes next.
            queue.skip(queue.size());
        }
        try {
            copyTo(isRaw ? new PcmWriter(stream, format) : WavWriter.toPipe(stream, format));
        } catch (IOException e) {
            if (pipe.isStandard()) {
                throw e;
            }
            LOG.info("the reader of {} has gone; waiting for the next", pipe);
        } finally {
            if (!pipe.isStandard()) {
                pipeEnd.close();
            }
        }
    }

    private void copyTo(AudioWriter writer) throws IOException {
        float[][] sides = new float[2][BLOCK];
        int channels = format.channels();
        float[] frames = new float[channels * BLOCK];
        while (!finishing || queue.size() > 0) {
            int count = queue.awaitSamples() ? queue.read(sides[0], sides[1], 0, BLOCK) : 0;
            for (int n = 0; n < count * channels; n++) {
                frames[n] = sides[n % channels][n / channels];
            }
            writer.write(frames, 0, count);
        }
        writer.finish();
    }

    /** The pipe as the speaker of one opening of the input. */
    final class Opening implements Speaker {
        private volatile long given;
        private volatile long end = Long.MAX_VALUE;
        private volatile boolean closed;
        private long overruns;
        private boolean overflowing;

        /** Drops all that comes after so many samples. */
        void endAfter(long samples) {
            end = samples;
        }

        boolean isComplete() {
            return given >= end;
        }

        @Override
        public boolean hasClock() {
            return false;
        }

        @Override
        public int sampleRate() {
            return format.sampleRate();
        }

        @Override
        public int channels() {
            return format.channels();
        }

        @Override
        public boolean write(float[] samples, int count) {
            return pass(samples, samples, count);
        }

        @Override
        public boolean write(float[] left, float[] right, int count) {
            return channels() == 1 ? Speaker.super.write(left, right, count) : pass(left, right, count);
        }

        @Override
        public long dryNanos() {
            return 0;
        }

        @Override
        public long played() {
            return given;
        }

        @Override
        public long xruns() {
            return overruns;
        }

        @Override
        public void close() {
            closed = true;
        }

        private boolean pass(float[] left, float[] right, int offered) {
            long before = given;
            int count = (int) Math.min(offered, end - before);
            while (losesNothing && queue.room() < count && !closed && failure == null) {
                queue.awaitRoom(count);
            }
            boolean fits = queue.room() >= count;
            if (fits) {
                queue.write(left, right, count);
            }
            overruns += fits || overflowing ? 0 : 1;
            overflowing = !fits;
            given = before + count;
            return !closed && failure == null;
        }
    }
}
