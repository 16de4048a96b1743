package bnmf.enhancer.files.batch;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioFiles;
import bnmf.enhancer.files.Input;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.files.StandardOutput;
import bnmf.enhancer.files.export.Container;
import bnmf.enhancer.files.export.NormalisedOutput;
import bnmf.enhancer.files.export.Output;
import bnmf.enhancer.files.export.Request;
import bnmf.enhancer.files.format.ByteSource;
import bnmf.enhancer.files.format.PcmWriter;
import bnmf.enhancer.files.format.iff.WavWriter;
import bnmf.enhancer.files.loudness.Loudness;
import bnmf.enhancer.pcm.PcmFormat;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Denoises a file or a pipe into a file or a pipe. Failures are {@link UserError}s that name the one at fault.
 *
 * @param engines gives the engine for each input
 * @param warnings is told of damage, clipping and all that is left out
 */
public record Denoiser(Engines engines, Choices choices, Consumer<String> warnings) {
    /** Stands for standard input or output. */
    public static final Path PIPE = Path.of("-");

    /** Reaching a loudness takes about this share of the time. */
    private static final double NORMALISING_SHARE = 0.25;

    /**
     * Denoises, and tells {@code progress} the share that is done, where the length is known.
     *
     * @return a line for each sound whose loudness was set
     */
    public List<String> run(Path from, Path to, DoubleConsumer progress) {
        Extras extras = choices.extras();
        if (extras.loudness() != null && (isStream(from) || to.equals(PIPE))) {
            throw new UserError("--loudness needs two passes, so it takes no pipe; name two files, or use --level");
        }
        new OutputCheck(from, choices).check(to);
        String source = from.equals(PIPE) ? "standard input" : from.toString();
        try (Input input = open(from)) {
            Container container = to.equals(PIPE)
                    ? Container.WAV
                    : choices.keepsFormat()
                            ? Container.of(input, from)
                            : Container.named(to).orElseThrow();
            Consumer<String> ofInput = warning -> warnings.accept(source + ": " + warning);
            List<Integer> sounds = TrackChoice.of(input, container, choices.track(), ofInput);
            if (!to.equals(PIPE)) {
                input.tags().losses().forEach(ofInput);
            }
            Cleaning cleaning = new Cleaning(engines, input, source, sounds, extras, warnings);
            Request request = request(input, from, sounds, to, container);
            List<String> lines = write(cleaning, request, progress);
            if (extras.picture() != null) {
                PendingFile.write(extras.picture(), cleaning.picture(), choices.force());
            }
            return lines;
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

    private static boolean isStream(Path from) {
        return from.equals(PIPE) || (Files.exists(from) && !Files.isRegularFile(from));
    }

    private Input open(Path from) throws IOException {
        PcmFormat raw = choices.raw();
        if (from.equals(PIPE)) {
            InputStream pipe = new FileInputStream(FileDescriptor.in);
            return raw == null ? AudioFiles.recognise(pipe) : AudioFiles.raw(ByteSource.of(pipe), raw);
        }
        return raw == null ? AudioFiles.recognise(from) : AudioFiles.raw(ByteSource.of(from), raw);
    }

    private Request request(Input input, Path from, List<Integer> sounds, Path to, Container container) {
        return new Request(
                input,
                from.equals(PIPE) ? null : from,
                container.holdsManySounds() ? sounds : sounds.subList(0, 1),
                to,
                container,
                choices.force(),
                choices.bitRate(),
                warning -> warnings.accept(to + ": " + warning));
    }

    /** Neither the output nor the file of what was removed appears until both are whole. */
    private List<String> write(Cleaning cleaning, Request request, DoubleConsumer progress) {
        try (Residue residue = residue(request)) {
            List<String> lines = List.of();
            if (request.target().equals(PIPE)) {
                if (!toPipe(cleaning, residue, progress)) {
                    return lines;
                }
            } else {
                lines = toFile(cleaning, request, residue, progress);
            }
            if (residue != null) {
                residue.commit();
            }
            return lines;
        }
    }

    private @Nullable Residue residue(Request output) {
        Path removed = choices.extras().removed();
        if (removed == null) {
            return null;
        }
        Path from = Objects.requireNonNullElse(output.source(), PIPE);
        return new Residue(request(
                output.input(),
                from,
                output.sounds(),
                removed,
                Container.named(removed).orElseThrow()));
    }

    /** Says whether the pipe took all of it. */
    private boolean toPipe(Cleaning cleaning, @Nullable Residue residue, DoubleConsumer progress) {
        // The header waits for the first samples, or sox cannot guess the type.
        OutputStream out = new BufferedOutputStream(StandardOutput.open());
        PcmFormat raw = choices.raw();
        try {
            cleaning.run(
                    PIPE,
                    (format, frames) -> raw == null ? WavWriter.toPipe(out, format) : new PcmWriter(out, raw),
                    residue,
                    progress);
            return true;
        } catch (IOException e) {
            StandardOutput.failUnlessClosed(e);
            if (residue != null) {
                warnings.accept(choices.extras().removed() + ": it is not written, because the pipe was closed early");
            }
            return false;
        }
    }

    private List<String> toFile(
            Cleaning cleaning, Request request, @Nullable Residue residue, DoubleConsumer progress) {
        Loudness target = choices.extras().loudness();
        double cleaningShare = target == null ? 1 : 1 - NORMALISING_SHARE;
        try (Output output = target == null ? Output.start(request) : new NormalisedOutput(request, target)) {
            cleaning.run(request.target(), output::next, residue, share -> progress.accept(cleaningShare * share));
            output.finish().commit(request.replaces());
            progress.accept(1);
            return output instanceof NormalisedOutput normalised
                    ? report(request, cleaning.loudnesses(), normalised.reached())
                    : List.of();
        } catch (IOException e) {
            throw UserError.about(request.target(), e);
        }
    }

    private static List<String> report(Request request, List<Loudness> before, List<Loudness> after) {
        return IntStream.range(0, before.size())
                .mapToObj(n -> request.target()
                        + (request.input().sounds() > 1
                                ? ", audio track " + (request.sounds().get(n) + 1)
                                : "")
                        + ": before " + before.get(n).description() + "; after "
                        + after.get(n).description())
                .toList();
    }
}
