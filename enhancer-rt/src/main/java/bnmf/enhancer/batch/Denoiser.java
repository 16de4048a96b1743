package bnmf.enhancer.batch;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.file.AudioFiles;
import bnmf.enhancer.file.AudioReader;
import bnmf.enhancer.file.AudioWriter;
import bnmf.enhancer.file.FlacWriter;
import bnmf.enhancer.file.PcmReader;
import bnmf.enhancer.file.PcmWriter;
import bnmf.enhancer.file.PendingFile;
import bnmf.enhancer.file.StandardOutput;
import bnmf.enhancer.file.WavWriter;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Denoises a file or a pipe into a file or a pipe. Failures are {@link UserError}s that name the one at fault.
 *
 * @param engines gives the engine for each input
 * @param raw the format of input that has no header, which a pipe's output then lacks too; or null
 * @param force whether an existing output is replaced
 * @param warnings is told of damage and clipping
 */
public record Denoiser(Engines engines, @Nullable PcmFormat raw, boolean force, Consumer<String> warnings) {

    /** Stands for standard input or output. */
    public static final Path PIPE = Path.of("-");

    /** Denoises, and tells {@code progress} the share that is done, where the length is known. */
    public void run(Path input, Path output, DoubleConsumer progress) {
        checkOutput(input, output);
        Object source = input.equals(PIPE) ? "standard input" : input;
        try (AudioReader reader = open(input)) {
            StreamDenoiser stream = engines.forFormat(reader.format());
            Copy copy = writer -> {
                stream.copy(
                        reader, source, writer, done -> progress.accept(Math.max(0, (double) done / reader.frames())));
                reader.damage().ifPresent(damage -> warnings.accept(source + ": " + damage));
                if (writer.clipped() > 0) {
                    warnings.accept(output + ": " + writer.clipped() + " samples were clipped at full scale");
                }
            };
            if (output.equals(PIPE)) {
                toPipe(reader, copy);
            } else {
                toFile(reader, output, copy);
            }
        } catch (IOException e) {
            throw UserError.about(source, e);
        }
    }

    private void checkOutput(Path input, Path output) {
        if (output.equals(PIPE)) {
            return;
        }
        if (isSameFile(input.equals(PIPE) ? Path.of("/dev/stdin") : input, output)) {
            throw new UserError(output + ": the output is the input; choose another name");
        }
        if (!hasExtension(output, ".wav") && !hasExtension(output, ".flac")) {
            throw new UserError(output + ": the output's name must end in .wav or .flac, or be - for a pipe");
        }
        if (!force && Files.exists(output) && (input.equals(PIPE) || Files.exists(input))) {
            throw new UserError(output + ": it exists; give --force to replace it");
        }
    }

    /** Says whether two paths lead to one existing file, through any links. */
    public static boolean isSameFile(Path one, Path other) {
        try {
            return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
        } catch (IOException e) {
            throw UserError.about(other, e);
        }
    }

    private AudioReader open(Path input) throws IOException {
        if (raw == null) {
            return input.equals(PIPE)
                    ? AudioFiles.open(new FileInputStream(FileDescriptor.in))
                    : AudioFiles.open(input);
        }
        InputStream in = input.equals(PIPE) ? new FileInputStream(FileDescriptor.in) : Files.newInputStream(input);
        return new PcmReader(in, raw, ByteOrder.LITTLE_ENDIAN, AudioReader.UNKNOWN);
    }

    private void toPipe(AudioReader reader, Copy copy) {
        // The header waits for the first samples, or sox cannot guess the type.
        OutputStream out = new BufferedOutputStream(StandardOutput.open());
        try {
            copy.to(raw == null ? WavWriter.toPipe(out, reader.format()) : new PcmWriter(out, raw));
        } catch (IOException e) {
            StandardOutput.failUnlessClosed(e);
        }
    }

    private static void toFile(AudioReader reader, Path output, Copy copy) {
        try (PendingFile file = new PendingFile(output)) {
            copy.to(
                    hasExtension(output, ".flac")
                            ? new FlacWriter(file.channel(), reader.format())
                            : WavWriter.toFile(file.channel(), reader.format(), reader.frames()));
            file.commit();
        } catch (IOException e) {
            throw UserError.about(output, e);
        }
    }

    private static boolean hasExtension(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }

    private interface Copy {
        void to(AudioWriter writer) throws IOException;
    }
}
