package bnmf.enhancer.cli;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.batch.Choices;
import bnmf.enhancer.files.batch.Denoiser;
import bnmf.enhancer.files.batch.Engines;
import bnmf.enhancer.files.batch.FolderJob;
import bnmf.enhancer.files.format.FileNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "denoise", description = "Enhance a file, a folder or a pipe.")
final class DenoiseCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "IN", description = "A file, a folder, or - for standard input.")
    Path input;

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description = "A file, whose extension chooses its format; a folder; or - for standard output.")
    Path output;

    @Mixin
    EngineOptions engine;

    @Mixin
    RawOptions raw;

    @Mixin
    FormatOptions formats;

    @Option(
            names = {"-f", "--force"},
            description = "Replace outputs that exist.")
    boolean force;

    @Option(names = "--track", paramLabel = "N", description = "Clean only this audio track, counted from 1.")
    @Nullable
    Integer track;

    @Option(names = "--picture", paramLabel = "FILE.png", description = "Draw the spectrogram before and after.")
    @Nullable
    Path picture;

    @Option(names = "--separate-channels", description = "Give each channel gains of its own.")
    boolean separateChannels;

    @Override
    public Integer call() {
        input = FileNames.asTyped(input);
        output = FileNames.asTyped(output);
        if (raw.isRaw && formats.keepFormat) {
            throw new UserError("--keep-format does not go with --raw");
        }
        return !input.equals(Denoiser.PIPE) && Files.isDirectory(input) ? denoiseFolder() : denoiseFile();
    }

    private int denoiseFile() {
        Denoiser denoiser = denoiser(FileKernels::loadFor);
        Path target = formats.target(input, output);
        formats.checkBitRateApplies(AudioFolder.extension(target));
        try (Progress progress = new Progress("Denoising", 100)) {
            denoiser.run(input, target, share -> progress.stepTo(Math.round(100 * share)));
        }
        return 0;
    }

    private int denoiseFolder() {
        if (raw.isRaw || picture != null) {
            throw new UserError((raw.isRaw ? "--raw" : "--picture") + " takes one file or a pipe, not a folder");
        }
        Denoiser denoiser = denoiser(seconds -> {});
        formats.checkBitRateApplies(formats.extension());
        Runner.kernels();
        FolderJob job = new FolderJob(input, output, formats.extension());
        FolderJob.Outcome outcome;
        try (Progress progress = new Progress("Denoising", 100)) {
            outcome = job.run(denoiser, share -> progress.stepTo(Math.round(100 * share)));
        }
        outcome.report(Terminal.isVerbose()).forEach(Terminal::say);
        return outcome.faulted() ? Runner.INTERNAL_FAULT : outcome.succeeded() ? 0 : Runner.BAD_INPUT;
    }

    private Denoiser denoiser(DoubleConsumer preparation) {
        return new Denoiser(
                new Engines(preparation, engine.configuration().settings(), separateChannels),
                new Choices(raw.format(), force, formats.keepFormat, formats.bitRate(), track(), picture),
                Terminal::warn);
    }

    private int track() {
        if (track != null && track < 1) {
            throw new UserError("--track: audio tracks are counted from 1, so there is no track " + track);
        }
        return Objects.requireNonNullElse(track, 0);
    }
}
