package bnmf.enhancer.files.batch;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioFiles;
import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.Input;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.files.StandardOutput;
import bnmf.enhancer.files.export.Container;
import bnmf.enhancer.files.export.Output;
import bnmf.enhancer.files.export.Request;
import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.PcmWriter;
import bnmf.enhancer.files.format.iff.WavWriter;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * Denoises a file or a pipe into a file or a pipe. Failures are {@link UserError}s that name the one at fault.
 *
 * @param engines gives the engine for each input
 * @param warnings is told of damage, clipping and all that is left out
 */
public record Denoiser(Engines engines, Choices choices, Consumer<String> warnings) {
    /** Stands for standard input or output. */
    public static final Path PIPE = Path.of("-");

    /** Denoises, and tells {@code progress} the share that is done, where the length is known. */
    public void run(Path from, Path to, DoubleConsumer progress) {
        checkOutputs(from, to);
        String source = from.equals(PIPE) ? "standard input" : from.toString();
        try (Input input = open(from)) {
            Container container = to.equals(PIPE)
                    ? Container.WAV
                    : choices.keepsFormat()
                            ? Container.of(input, from)
                            : Container.named(to).orElseThrow();
            List<Integer> sounds = TrackChoice.of(
                    input, container, choices.track(), warning -> warnings.accept(source + ": " + warning));
            Cleaning cleaning =
                    new Cleaning(engines, input, source, sounds, choices.picture() != null, progress, warnings);
            if (to.equals(PIPE)) {
                toPipe(cleaning);
            } else {
                input.tags().losses().forEach(loss -> warnings.accept(source + ": " + loss));
                Consumer<String> ofOutput = warning -> warnings.accept(to + ": " + warning);
                toFile(
                        cleaning,
                        new Request(
                                input,
                                from.equals(PIPE) ? null : from,
                                sounds,
                                to,
                                container,
                                choices.force(),
                                choices.bitRate(),
                                ofOutput));
            }
            if (choices.picture() != null) {
                PendingFile.write(choices.picture(), cleaning.picture(), choices.force());
            }
        } catch (IOException e) {
            throw UserError.about(source, e);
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

    private void checkOutputs(Path from, Path to) {
        if (to.equals(PIPE) && StandardOutput.isTerminal()) {
            throw new UserError(
                    "standard output is a terminal, which cannot take audio; name a file, or pipe it to a program");
        }
        if (!to.equals(PIPE)) {
            checkReplaceable(from, to);
        }
        if (!to.equals(PIPE) && !choices.keepsFormat() && Container.named(to).isEmpty()) {
            throw new UserError(
                    to + ": the output's name must end in a known format, such as .wav, .flac, .mp3, .m4a or .mp4,"
                            + " or be - for a pipe");
        }
        Path picture = choices.picture();
        if (picture != null) {
            if (!AudioFolder.extension(picture).equalsIgnoreCase("png")) {
                throw new UserError("--picture: the name must end in .png, and '" + picture + "' does not");
            }
            checkReplaceable(from, picture);
            PendingFile.checkWritable(picture);
        }
    }

    private void checkReplaceable(Path from, Path output) {
        if (isSameFile(from.equals(PIPE) ? Path.of("/dev/stdin") : from, output)) {
            throw new UserError(output + ": the output is the input; choose another name");
        }
        if (!choices.force()
                && Files.exists(output, LinkOption.NOFOLLOW_LINKS)
                && (from.equals(PIPE) || Files.exists(from))) {
            throw new UserError(output + ": it exists; give --force to replace it");
        }
    }

    private Input open(Path from) throws IOException {
        PcmFormat raw = choices.raw();
        if (from.equals(PIPE)) {
            InputStream pipe = new FileInputStream(FileDescriptor.in);
            return raw == null ? AudioFiles.recognise(pipe) : AudioFiles.raw(ByteSource.of(pipe), raw);
        }
        return raw == null ? AudioFiles.recognise(from) : AudioFiles.raw(ByteSource.of(from), raw);
    }

    private void toPipe(Cleaning cleaning) {
        // The header waits for the first samples, or sox cannot guess the type.
        OutputStream out = new BufferedOutputStream(StandardOutput.open());
        PcmFormat raw = choices.raw();
        try {
            cleaning.run(
                    PIPE, reader -> raw == null ? WavWriter.toPipe(out, reader.format()) : new PcmWriter(out, raw));
        } catch (IOException e) {
            StandardOutput.failUnlessClosed(e);
        }
    }

    private static void toFile(Cleaning cleaning, Request request) {
        try (Output output = Output.start(request)) {
            cleaning.run(request.target(), output::next);
            output.finish().commit(request.replaces());
        } catch (IOException e) {
            throw UserError.about(request.target(), e);
        }
    }
}
