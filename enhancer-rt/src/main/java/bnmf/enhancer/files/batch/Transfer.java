package bnmf.enhancer.files.batch;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioReader;
import bnmf.enhancer.files.format.AudioWriter;
import bnmf.enhancer.files.picture.Comparison;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One sound's way from its reader through the engine to its writer, with the engine's delay taken out. A file has a
 * thread each for the decoder, the engine and the encoder. A pipe has one, and each block is written as soon as it is read.
 */
final class Transfer {
    private static final int READ_FRAMES = 4096;

    /** Waking a thread costs about as much as coding a few thousand samples, so a file's blocks are long. */
    private static final int FILE_BLOCK_SAMPLES = 1 << 16;

    /** One for each thread to work on, and two that wait. */
    private static final int FILE_BLOCKS = 5;

    private final AudioReader reader;
    private final String source;
    private final Enhancers engine;
    private final AudioWriter writer;
    private final @Nullable Comparison drawn;
    private final int channels;

    // The decoder's thread owns these.
    private final float[] piece;
    private boolean ended;
    private int toFlush;

    // The encoder's thread owns this.
    private int toSkip;

    /** Takes the input's name for its errors, so that every {@link IOException} is the output's. */
    Transfer(AudioReader reader, String source, Enhancers engine, AudioWriter writer, @Nullable Comparison drawn) {
        this.reader = reader;
        this.source = source;
        this.engine = engine;
        this.writer = writer;
        this.drawn = drawn;
        channels = reader.format().channels();
        piece = new float[READ_FRAMES * channels];
        toFlush = engine.delay();
        toSkip = engine.delay();
    }

    /** Copies all of the sound from a cold start, and tells {@code progress} the share that is written. */
    void run(boolean fromFile, DoubleConsumer progress) throws IOException {
        engine.reset();
        Conveyor<Block> conveyor = new Conveyor<>(
                this::decode,
                List.of(block -> engine.process(block.samples, block.frames), block -> encode(block, progress)));
        if (fromFile) {
            int frames = Math.max(2 * READ_FRAMES, FILE_BLOCK_SAMPLES / channels);
            conveyor.runSideBySide(Stream.generate(() -> new Block(frames, channels))
                    .limit(FILE_BLOCKS)
                    .toList());
        } else {
            conveyor.runInTurn(new Block(READ_FRAMES, channels));
        }
        writer.finish();
    }

    /** Reads for as long as the block has room for a whole read. */
    private boolean decode(Block block) {
        block.frames = 0;
        while (block.samples.length - block.frames * channels >= piece.length && (!ended || toFlush > 0)) {
            int frames = ended ? silence() : read();
            System.arraycopy(piece, 0, block.samples, block.frames * channels, frames * channels);
            block.frames += frames;
        }
        block.progress = reader.progress();
        return block.frames > 0;
    }

    private int read() {
        try {
            int frames = reader.read(piece);
            ended = frames == 0;
            if (drawn != null) {
                drawn.before().add(piece, 0, frames);
            }
            return frames;
        } catch (IOException e) {
            throw UserError.about(source, e);
        }
    }

    /** After the sound, this pushes its end out of the engine. */
    private int silence() {
        int frames = Math.min(toFlush, READ_FRAMES);
        toFlush -= frames;
        Arrays.fill(piece, 0f);
        return frames;
    }

    private void encode(Block block, DoubleConsumer progress) throws IOException {
        int skipped = Math.min(toSkip, block.frames);
        toSkip -= skipped;
        if (drawn != null) {
            drawn.after().add(block.samples, skipped * channels, block.frames - skipped);
        }
        writer.write(block.samples, skipped * channels, block.frames - skipped);
        progress.accept(block.progress);
    }
}
