package bnmf.enhancer.files.batch;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioFiles;
import bnmf.enhancer.files.Input;
import bnmf.enhancer.files.PendingFile;
import bnmf.enhancer.files.Privacy;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Denoises a file or a pipe into a file or a pipe. Failures are {@link UserError}s that name the one at fault.
 *
 * @param engines gives the engine for each input
 * @param warnings is told of damage and of all that is left out
 */
public record Denoiser(Engines engines, Choices choices, Consumer<String> warnings) {
    /** Stands for standard input or output. */
    public static final Path PIPE = Path.of("-");

    static final Path STANDARD_INPUT = Path.of("/dev/stdin");

    /** Reaching a loudness takes about this share of the time. */
    private static final double NORMALISING_SHARE = 0.25;

    /**
     * Denoises, and tells {@code progress} the share that is done, where the length is known.
     *
     * @return a line for each sound whose loudness was set
     */
    public List<String> run(Path from, Path to, DoubleConsumer progress) {
        return run(from, to, progress, inflow -> {});
    }

    /** Does the same, and hands {@code recording} an input that cannot be read again, so that it can be ended. */
    public List<String> run(Path from, Path to, DoubleConsumer progress, Consumer<Inflow> recording) {
        Extras extras = choices.extras();
        if (extras.loudness() != null && flows(from, to)) {
            throw new UserError("--loudness needs two passes, so it takes no pipe; name two files, or use --level");
        }
        new OutputCheck(from, choices).check(to);
        String source = from.equals(PIPE) ? "standard input" : from.toString();
        try (Input input = open(from, recording)) {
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
            Cleaning cleaning = new Cleaning(engines, input, source, sounds, choices, warnings);
            Request request = request(input, from, sounds, to, container);
            List<String> lines = List.of();
            if (to.equals(PIPE)) {
                toPipe(cleaning, request, progress);
            } else {
                lines = toFile(cleaning, request, progress);
            }
            if (extras.picture() != null) {
                PendingFile.write(extras.picture(), cleaning.picture(), choices.force(), request.privacy());
            }
            return lines;
        } catch (IOException e) {
            throw UserError.about(source, e);
        }
    }

    /** Does the same for a file that goes into a folder, where each audio track that has no room gets a file of its own. */
    public List<String> runIntoFolder(Path from, Path to, DoubleConsumer progress, Consumer<Inflow> recording) {
        Map<Integer, Path> outputs = choices.spreadsTracks() ? TrackChoice.spread(from, to) : Map.of(0, to);
        outputs.values().forEach(new OutputCheck(from, choices)::check);
        List<String> lines = new ArrayList<>();
        Denoiser next = this;
        double done = 0;
        for (Map.Entry<Integer, Path> output : outputs.entrySet()) {
            double before = done++;
            lines.addAll(next.ofTrack(output.getKey())
                    .run(
                            from,
                            output.getValue(),
                            share -> progress.accept((before + share) / outputs.size()),
                            recording));
            next = new Denoiser(engines, choices.with(0, choices.extras().withoutFiles()), warnings);
        }
        return lines;
    }

    /** Says whether two paths lead to one existing file, through any links. */
    public static boolean isSameFile(Path one, Path other) {
        try {
            return Files.exists(one) && Files.exists(other) && Files.isSameFile(one, other);
        } catch (IOException e) {
            throw UserError.about(other, e);
        }
    }

    /** Returns one that cleans only this audio track, counted from 1; or this one for 0. */
    Denoiser ofTrack(int track) {
        return track == 0 ? this : new Denoiser(engines, choices.with(track, choices.extras()), warnings);
    }

    /** Says whether it is a pipe or a device, and not a file that a shell has put in the place of standard input. */
    private static boolean isOnlyChance(Path from) {
        return from.equals(PIPE) ? !Files.isRegularFile(STANDARD_INPUT) : isStream(from);
    }

    /** Says whether either end is a pipe. */
    public static boolean flows(Path from, Path to) {
        return isStream(from) || to.equals(PIPE);
    }

    private static boolean isStream(Path from) {
        return from.equals(PIPE) || (Files.exists(from) && !Files.isRegularFile(from) && !Files.isDirectory(from));
    }

    private Input open(Path from, Consumer<Inflow> recording) throws IOException {
        PcmFormat raw = choices.raw();
        if (!isStream(from)) {
            return raw == null ? AudioFiles.recognise(from) : AudioFiles.raw(ByteSource.of(from), raw);
        }
        InputStream pipe = from.equals(PIPE) ? new FileInputStream(FileDescriptor.in) : Files.newInputStream(from);
        if (isOnlyChance(from)) {
            Inflow inflow = new Inflow(pipe);
            recording.accept(inflow);
            pipe = inflow;
        }
        return raw == null ? AudioFiles.recognise(pipe) : AudioFiles.raw(ByteSource.of(pipe), raw);
    }

    private Request request(Input input, Path from, List<Integer> sounds, Path to, Container container) {
        Privacy privacy = Privacy.USUAL.and(from.equals(PIPE) ? STANDARD_INPUT : from);
        Path reference = choices.extras().echoReference();
        return new Request(
                input,
                from.equals(PIPE) ? null : from,
                isOnlyChance(from),
                container.holdsManySounds() ? sounds : sounds.subList(0, 1),
                to,
                container,
                choices.force(),
                reference == null ? privacy : privacy.and(reference),
                choices.bitRate(),
                warning -> warnings.accept(to + ": " + warning));
    }

    private @Nullable Residue residue(Request output, @Nullable NormalisedOutput normalised) {
        Path removed = choices.extras().removed();
        if (removed == null) {
            return null;
        }
        Path from = Objects.requireNonNullElse(output.source(), PIPE);
        Container container = Container.named(removed).orElseThrow();
        return new Residue(request(output.input(), from, output.sounds(), removed, container), normalised);
    }

    private void toPipe(Cleaning cleaning, Request request, DoubleConsumer progress) {
        // The header waits for the first samples, or sox cannot guess the type.
        OutputStream out = new BufferedOutputStream(StandardOutput.open());
        PcmFormat raw = choices.raw();
        try (Residue residue = residue(request, null)) {
            try {
                cleaning.run(
                        (format, frames) -> raw == null ? WavWriter.toPipe(out, format) : new PcmWriter(out, raw),
                        residue,
                        progress);
            } catch (IOException e) {
                StandardOutput.failUnlessClosed(e);
                if (residue == null) {
                    return;
                }
                if (!request.isOnlyChance()) {
                    warnings.accept(
                            choices.extras().removed() + ": it is not written, because the pipe was closed early");
                    return;
                }
                residue.endSound();
            }
            if (residue != null) {
                residue.finish();
                residue.commit();
            }
        }
    }

    /** Neither the output nor the file of what was removed is committed until both are whole. */
    private List<String> toFile(Cleaning cleaning, Request request, DoubleConsumer progress) {
        Loudness target = choices.extras().loudness();
        double cleaningShare = target == null ? 1 : 1 - NORMALISING_SHARE;
        try (NormalisedOutput normalised = target == null ? null : new NormalisedOutput(request, target);
                Output plain = normalised == null ? Output.start(request) : null;
                Residue residue = residue(request, normalised)) {
            Output output = normalised == null ? Objects.requireNonNull(plain) : normalised;
            List<Integer> onlyNoise =
                    cleaning.run(output::next, residue, share -> progress.accept(cleaningShare * share));
            if (normalised != null) {
                onlyNoise.forEach(normalised::doNotRaise);
            }
            PendingFile file = output.finish();
            if (residue != null) {
                residue.finish();
            }
            file.commit(request.replaces());
            if (residue != null) {
                residue.commit();
            }
            progress.accept(1);
            return normalised == null ? List.of() : report(request, cleaning.loudnesses(), normalised.reached());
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
