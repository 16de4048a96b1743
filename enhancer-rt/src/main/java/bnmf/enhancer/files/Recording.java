package bnmf.enhancer.files;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.format.AudioWriter;
import bnmf.enhancer.files.format.iff.WavWriter;
import bnmf.enhancer.files.format.tag.Tags;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import bnmf.enhancer.rate.Resampler;
import bnmf.enhancer.stft.Spectra;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * One channel of audio, held whole in memory.
 *
 * @param samples with full scale at 1
 * @param sampleRate in hertz
 */
@SuppressWarnings("ArrayRecordComponent")
public record Recording(float[] samples, int sampleRate) {
    private static final int BLOCK = 1 << 14;

    /** Reads a file and mixes its channels. What is wrong with a damaged one goes to {@code warnings}. */
    public static Recording read(Path file, Consumer<String> warnings) {
        try (AudioReader reader = AudioFiles.open(file)) {
            Recording recording = read(reader, Integer.MAX_VALUE / 2);
            reader.damage().ifPresent(damage -> warnings.accept(file + ": " + damage));
            return recording;
        } catch (IOException e) {
            throw UserError.about(file, e);
        }
    }

    /** Reads on until the end or until it has at least {@code enough} frames, and mixes the channels. */
    public static Recording read(AudioReader reader, int enough) throws IOException {
        int channels = reader.format().channels();
        float[] block = new float[BLOCK];
        float[] mono = new float[BLOCK];
        int length = 0;
        while (length < enough) {
            int frames = reader.read(block);
            if (frames == 0) {
                break;
            }
            mono = length + frames > mono.length ? Arrays.copyOf(mono, mono.length + mono.length / 2 + frames) : mono;
            for (int n = 0; n < frames * channels; n++) {
                mono[length + n / channels] += block[n] / channels;
            }
            length += frames;
        }
        return new Recording(Arrays.copyOf(mono, length), reader.format().sampleRate());
    }

    /** Returns the samples at the models' rate. */
    public float[] atModelRate() {
        return Resampler.convert(samples, sampleRate, Spectra.SAMPLE_RATE);
    }

    /** Writes a WAV file. */
    public void write(Path file, Encoding encoding) {
        try (PendingFile pending = new PendingFile(file)) {
            AudioWriter writer = WavWriter.toFile(
                    pending.channel(), new PcmFormat(sampleRate, 1, encoding), samples.length, new Tags());
            writer.write(samples, 0, samples.length);
            writer.finish();
            pending.commit();
        } catch (IOException e) {
            throw UserError.about(file, e);
        }
    }
}
