package bnmf.enhancer.files.batch;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioReader;
import bnmf.enhancer.files.loudness.FullScaleLimiter;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One sound's way from its reader through the engine to an encoder, with the engine's delay taken out. A file has a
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
    private final @Nullable EchoReference reference;
    private final int channels;

    /** For the engine's output and for the original, so that they stay in step; or none. */
    private final List<FullScaleLimiter> limiters;

    // The decoder's thread owns these.
    private final float[] piece;

    /** The input that the engine still holds, and room for a piece more. */
    private final float[] held;

    private boolean ended;
    private int toFlush;

    // The encoder's thread owns this.
    private int toSkip;

    /** Takes the input's name for its errors, so that every {@link IOException} is the output's. It may keep both sounds within full scale. */
    Transfer(AudioReader reader, String source, Enhancers engine, @Nullable EchoReference reference, boolean limits) {
        this.reference = reference;
        this.reader = reader;
        this.source = source;
        this.engine = engine;
        channels = reader.format().channels();
        piece = new float[READ_FRAMES * channels];
        held = new float[engine.delay() * channels + piece.length];
        limiters = limits
                ? List.of(new FullScaleLimiter(reader.format()), new FullScaleLimiter(reader.format()))
                : List.of();
        toFlush = engine.delay() + (limits ? limiters.get(0).delay() : 0);
        toSkip = toFlush;
    }

    /** Copies all of the sound from a cold start, and gives each block to the encoder. */
    void run(boolean fromFile, Conveyor.Stage<Block> encoder) throws IOException {
        engine.start(reference);
        Conveyor<Block> conveyor = new Conveyor<>(
                this::decode, List.of(engine::process, block -> encoder.take(withoutDelay(limited(block)))));
        if (fromFile) {
            int frames = Math.max(2 * READ_FRAMES, FILE_BLOCK_SAMPLES / channels);
            conveyor.runSideBySide(Stream.generate(() -> new Block(frames, channels))
                    .limit(FILE_BLOCKS)
                    .toList());
        } else {
            conveyor.runInTurn(new Block(READ_FRAMES, channels));
        }
    }

    /** Reads for as long as the block has room for a whole read. */
    private boolean decode(Block block) {
        block.frames = 0;
        while (block.samples.length - block.frames * channels >= piece.length && (!ended || toFlush > 0)) {
            int frames = ended ? silence() : read();
            append(block, frames * channels);
            block.frames += frames;
        }
        block.progress = reader.progress();
        return block.frames > 0;
    }

    /** To the engine a value that is not finite is zero, and so it is in the original. */
    private void append(Block block, int count) {
        int lag = held.length - piece.length;
        for (int n = 0; n < count; n++) {
            held[lag + n] = Float.isFinite(piece[n]) ? piece[n] : 0;
        }
        System.arraycopy(piece, 0, block.samples, block.frames * channels, count);
        System.arraycopy(held, 0, block.original, block.frames * channels, count);
        System.arraycopy(held, count, held, 0, lag);
    }

    private int read() {
        try {
            int frames = reader.read(piece);
            ended = frames == 0;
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

    private Block limited(Block block) {
        if (!limiters.isEmpty()) {
            limiters.get(0).process(block.samples, block.frames);
            limiters.get(1).process(block.original, block.frames);
        }
        return block;
    }

    private Block withoutDelay(Block block) {
        int skipped = Math.min(toSkip, block.frames);
        if (skipped > 0) {
            toSkip -= skipped;
            block.skip(skipped, channels);
        }
        return block;
    }
}
