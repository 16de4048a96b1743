package bnmf.enhancer.files.export;

import bnmf.enhancer.fault.Text;
import bnmf.enhancer.files.AudioFiles;
import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.AudioReader;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.files.format.AudioWriter;
import bnmf.enhancer.files.format.GrowingWriter;
import bnmf.enhancer.files.format.flac.FlacWriter;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The output of a sound that cannot be read again. From its first samples on it is a visible file, whole at every moment,
 * which nothing removes until the finished output is on the disk.
 *
 * <p>That file is the output itself where it can be. It lies beside an output that is to be replaced, and beside one that
 * ffmpeg writes: ffmpeg gets a terminal's Ctrl-C too, and many of its formats cannot be played without their end.
 */
final class RecordedOutput implements Output {
    private static final int BLOCK_FRAMES = 4096;

    private final Request request;
    private final Container container;
    private final @Nullable Output encoded;
    private final PendingFile file;
    private @Nullable PendingFile finished;
    private @Nullable PcmFormat format;
    private long frames;

    RecordedOutput(Request request) throws IOException {
        this.request = request;
        PcmFormat stated = request.input().format(0);
        boolean fitsFlac = stated.encoding().linear().bits() <= 24 && stated.channels() <= FlacWriter.MAX_CHANNELS;
        container =
                !request.container().needsFfmpeg() ? request.container() : fitsFlac ? Container.FLAC : Container.WAV;
        encoded = container == request.container() ? null : new MuxedOutput(request);
        file = new PendingFile(request.target(), request.privacy());
    }

    @Override
    public AudioWriter next(PcmFormat ofSound, long mostFrames) throws IOException {
        format = ofSound;
        // Eight bits would add a noise of their own on the way to the encoder.
        boolean deepens = encoded != null && ofSound.encoding().bits() < 16;
        return new Writer(container.writer(
                file.channel(),
                deepens ? ofSound.with(Encoding.SIGNED_16) : ofSound,
                mostFrames,
                request.input().tags()));
    }

    @Override
    public PendingFile finish() throws IOException {
        PendingFile result = encoded == null ? file : encode(encoded);
        result.channel().force(true);
        finished = result;
        return result;
    }

    @Override
    public void close() throws IOException {
        try (file;
                encoded) {
            if (finished == null || !finished.isCommitted()) {
                if (file.isVisible()) {
                    double seconds =
                            (double) frames / Objects.requireNonNull(format).sampleRate();
                    request.warnings()
                            .accept(Text.format("the %.1f s that were recorded are kept in %s", seconds, file.path()));
                }
            } else if (encoded != null) {
                Files.deleteIfExists(file.path());
            }
        }
    }

    private PendingFile encode(Output output) throws IOException {
        AudioWriter writer = output.next(Objects.requireNonNull(format), frames);
        if (frames > 0) {
            try (AudioReader reader = AudioFiles.open(file.path())) {
                float[] block = new float[BLOCK_FRAMES * format.channels()];
                for (int count = reader.read(block); count > 0; count = reader.read(block)) {
                    writer.write(block, 0, count);
                }
            }
        }
        writer.finish();
        return output.finish();
    }

    private void show() throws IOException {
        Path target = request.target();
        if (encoded != null) {
            file.showBeside(container == Container.FLAC ? "flac" : "wav");
        } else if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            file.showBeside(AudioFolder.extension(target));
        } else {
            file.show();
        }
    }

    /** A step of writing. */
    private interface Step {
        void take() throws IOException;
    }

    /** Brings the header up to date with each block, and cuts off a block that the disk had no room for. */
    private final class Writer implements AudioWriter {
        private final GrowingWriter writer;

        Writer(GrowingWriter writer) {
            this.writer = writer;
        }

        @Override
        public void write(float[] samples, int offset, int count) throws IOException {
            wholeOrNotAtAll(() -> writer.write(samples, offset, count));
            writer.updateHeader();
            frames += count;
            if (frames > 0 && !file.isVisible()) {
                show();
            }
        }

        @Override
        public void finish() throws IOException {
            wholeOrNotAtAll(writer::finish);
        }

        @Override
        public boolean keepsFloats() {
            return encoded == null && writer.keepsFloats();
        }

        private void wholeOrNotAtAll(Step step) throws IOException {
            long whole = file.channel().position();
            try {
                step.take();
            } catch (IOException full) {
                file.channel().truncate(whole);
                throw full;
            }
        }
    }
}
