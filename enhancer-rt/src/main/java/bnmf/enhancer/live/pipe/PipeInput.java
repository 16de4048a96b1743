package bnmf.enhancer.live.pipe;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.Decoder;
import bnmf.enhancer.files.format.PcmReader;
import bnmf.enhancer.files.format.iff.WavHeader;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.pipeline.Session;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a pipe on a thread of its own, which may block for good, and makes an {@link Intake} of each writer's sound. */
final class PipeInput {
    private static final Logger LOG = LoggerFactory.getLogger(PipeInput.class);

    final Pipe pipe;

    private final @Nullable PcmFormat raw;
    private final DeviceChoice choice;

    /** An empty one is the end. */
    private final BlockingQueue<Optional<Intake>> intakes = new ArrayBlockingQueue<>(1);

    private volatile @Nullable IOException failure;
    private boolean isOver;

    /** Starts to read. Without a raw format, each writer must begin with the header of a WAV file. */
    PipeInput(Pipe pipe, @Nullable PcmFormat raw, DeviceChoice choice) {
        this.pipe = pipe;
        this.raw = raw;
        this.choice = choice;
        Session.daemon(this::work, "pipe-reader").start();
    }

    /**
     * Waits so long for the next writer, and returns nothing if none has come.
     *
     * @throws UserError if the pipe cannot be read
     */
    Optional<Intake> next(long millis) throws InterruptedException {
        Optional<Intake> next = intakes.poll(millis, TimeUnit.MILLISECONDS);
        if (next == null) {
            return Optional.empty();
        }
        IOException cause = failure;
        if (next.isEmpty() && cause != null) {
            throw UserError.about(pipe, cause);
        }
        isOver = next.isEmpty();
        return next;
    }

    /** Says whether {@link #next} has found that no writer will ever come. */
    boolean isOver() {
        return isOver;
    }

    private void work() {
        try {
            try {
                do {
                    readWriters();
                } while (!pipe.isStandard());
            } catch (IOException e) {
                failure = e;
            }
            intakes.put(Optional.empty());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** A writer may follow the last so closely that the pipe never ends between them. */
    private void readWriters() throws IOException, InterruptedException {
        try (ByteSource source = ByteSource.of(pipe.openToRead())) {
            try {
                while (source.has(1)) {
                    pump(decoderOf(source));
                    // Tags may follow the samples.
                    while (source.has(1) && !startsWav(source)) {
                        source.take(1);
                    }
                }
            } catch (IOException e) {
                if (pipe.isStandard()) {
                    throw e;
                }
                LOG.warn("{}: {}; waiting for the next writer", pipe, e.getMessage());
                source.transferTo(OutputStream.nullOutputStream());
            }
        }
    }

    private Decoder decoderOf(ByteSource source) throws IOException {
        if (raw != null) {
            return new PcmReader(source, raw, ByteOrder.LITTLE_ENDIAN, Decoder.UNKNOWN);
        }
        if (!startsWav(source)) {
            throw new IOException("it is not WAV; for raw PCM, give --raw");
        }
        return WavHeader.open(source, new Tags());
    }

    private static boolean startsWav(ByteSource source) throws IOException {
        return source.startsWith("RIFF") || source.startsWith("RF64");
    }

    private void pump(Decoder decoder) throws IOException, InterruptedException {
        PcmFormat format = decoder.format();
        if (choice.inputChannel() > format.channels()) {
            throw new IOException("it has no channel " + choice.inputChannel());
        }
        Intake intake = new Intake(format, choice);
        intakes.put(Optional.of(intake));
        try {
            float[] frames = new float[Intake.BLOCK * format.channels()];
            for (int count = decoder.read(frames); count > 0; count = decoder.read(frames)) {
                intake.add(frames, count, Clock.SYSTEM);
            }
        } finally {
            intake.ended = true;
        }
    }
}
