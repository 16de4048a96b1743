package bnmf.enhancer.files.batch;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioFiles;
import bnmf.enhancer.files.AudioReader;
import bnmf.enhancer.pcm.Resampler;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** What the loudspeaker played during a recording, as one channel at the recording's rate. After its end it is silence. */
final class EchoReference implements AutoCloseable {
    private static final int READ_FRAMES = 2048;

    private final Path file;
    private final AudioReader reader;
    private final Resampler resampler;
    private final float[] piece;
    private final float[] mono = new float[READ_FRAMES];
    private final float[] converted;
    private int taken;
    private int held;
    private boolean ended;

    /** Opens a file of any format. What goes wrong with it is a {@link UserError} that names it. */
    EchoReference(Path file, int sampleRate) {
        this.file = file;
        try {
            reader = AudioFiles.open(file);
        } catch (IOException e) {
            throw UserError.about(file, e);
        }
        resampler = new Resampler(reader.format().sampleRate(), sampleRate, READ_FRAMES);
        resampler.skipDelay();
        piece = new float[READ_FRAMES * reader.format().channels()];
        converted = new float[resampler.maxOutput()];
    }

    /** Gives the next so many samples. */
    void read(float[] samples, int count) {
        for (int done = 0; done < count; ) {
            if (taken == held) {
                refill();
            }
            int part = Math.min(count - done, held - taken);
            System.arraycopy(converted, taken, samples, done, part);
            taken += part;
            done += part;
        }
    }

    /** Says what was wrong with a file that could only be read in part. */
    Optional<String> damage() {
        return reader.damage().map(damage -> file + ": " + damage);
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
        int channels = reader.format().channels();
        int frames = ended ? 0 : next();
        ended = frames == 0;
        Arrays.fill(mono, 0f);
        float share = 1f / channels;
        for (int channel = 0; channel < channels; channel++) {
            for (int n = 0; n < frames; n++) {
                float sample = piece[n * channels + channel];
                mono[n] += Float.isFinite(sample) ? share * sample : 0;
            }
        }
        held = resampler.process(mono, ended ? READ_FRAMES : frames, 1, converted);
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
