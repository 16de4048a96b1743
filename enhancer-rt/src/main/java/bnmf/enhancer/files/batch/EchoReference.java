package bnmf.enhancer.files.batch;

import bnmf.enhancer.echo.FarEndQueue;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioFiles;
import bnmf.enhancer.files.AudioReader;
import bnmf.enhancer.pcm.PcmFormat;
import bnmf.enhancer.rate.InterleavedResampler;
import bnmf.enhancer.settings.EchoState;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the loudspeaker played during a recording, at the recording's rate. After its end it is silence. */
final class EchoReference implements AutoCloseable {
    private static final int READ_FRAMES = 2048;

    final int channels;

    private final Path file;
    private final AudioReader reader;
    private final InterleavedResampler resampler;
    private final float[] piece;
    private int taken;
    private int held;
    private boolean ended;

    /**
     * Opens a file of any format. What goes wrong with it is a {@link UserError} that names it.
     *
     * @param raw the format of a recording that has no header, which a reference without one has too; or null
     */
    EchoReference(Path file, int sampleRate, @Nullable PcmFormat raw) {
        this.file = file;
        try {
            reader = raw == null ? AudioFiles.open(file) : AudioFiles.openOrRaw(file, raw);
        } catch (IOException e) {
            throw UserError.about(file, e);
        }
        channels = reader.format().channels();
        resampler = new InterleavedResampler(reader.format().sampleRate(), sampleRate, channels, READ_FRAMES);
        resampler.skipDelay();
        piece = new float[READ_FRAMES * channels];
    }

    /** Gives a far end the next so many frames. */
    void play(int frames, List<FarEndQueue> farEnds) {
        for (int done = 0; done < frames; ) {
            if (taken == held) {
                refill();
            }
            int part = Math.min(frames - done, held - taken);
            for (FarEndQueue farEnd : farEnds) {
                farEnd.write(resampler.output(), taken * channels, part, channels);
            }
            taken += part;
            done += part;
        }
    }

    /** Says what was wrong with a file that could only be read in part. */
    Optional<String> damage() {
        return reader.damage().map(damage -> file + ": " + damage);
    }

    /** Says why no echo was cancelled, given all the states that the canceller has been in. */
    Optional<String> trouble(Set<EchoState> states) {
        if (states.contains(EchoState.FOUND) && !states.contains(EchoState.TOO_EARLY)) {
            return Optional.empty();
        }
        return Optional.of(file
                + (states.contains(EchoState.TOO_EARLY)
                        ? ": its echo comes too long before it; put silence before the recording"
                        : ": no echo of it was found, from 0.1 s before it to 2 s after; is it what was played?"));
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw UserError.about(file, e);
        }
    }

    private void refill() {
        int frames = ended ? 0 : next();
        ended = frames == 0;
        if (ended) {
            Arrays.fill(piece, 0f);
        }
        held = resampler.process(piece, 0, ended ? READ_FRAMES : frames, 1);
        taken = 0;
    }

    private int next() {
        try {
            return reader.read(piece);
        } catch (IOException e) {
            throw UserError.about(file, e);
        }
    }
}
