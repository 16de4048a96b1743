package bnmf.enhancer.cli;

import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.config.Ignored;
import bnmf.enhancer.fault.Text;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.batch.Choices;
import bnmf.enhancer.files.batch.Denoiser;
import bnmf.enhancer.files.batch.Engines;
import bnmf.enhancer.files.batch.Extras;
import bnmf.enhancer.files.batch.FolderJob;
import bnmf.enhancer.files.format.FileNames;
import bnmf.enhancer.settings.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
    OutputOptions stages;

    @Mixin
    RawOptions raw;

    @Mixin
    FormatOptions formats;

    @Mixin
    ExtraOptions extras;

    @Option(
            names = {"-f", "--force"},
            description = "Replace outputs that exist.")
    boolean force;

    @Option(names = "--track", paramLabel = "N", description = "Clean only this audio track, counted from 1.")
    @Nullable
    Integer track;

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
        Interruption interruption = new Interruption(target.equals(Denoiser.PIPE));
        List<String> results;
        try (Progress progress = new Progress("Denoising", 100)) {
            DoubleConsumer shown = share -> progress.stepTo(Math.round(100 * share));
            results = target.equals(output)
                    ? denoiser.run(input, target, shown, interruption::guard)
                    : denoiser.runIntoFolder(input, target, shown, interruption::guard);
        }
        print(results);
        return interruption.status();
    }

    private int denoiseFolder() {
        Denoiser denoiser = denoiser(seconds -> {});
        Extras chosen = denoiser.choices().extras();
        if (raw.isRaw || chosen.picture() != null || chosen.removed() != null) {
            String option = raw.isRaw ? "--raw" : chosen.picture() != null ? "--picture" : "--removed";
            throw new UserError(option + " takes one file or a pipe, not a folder");
        }
        if (chosen.echoReference() != null) {
            throw new UserError("--echo-reference belongs to one recording, not to a folder");
        }
        formats.checkBitRateApplies(formats.extension());
        Runner.kernels();
        FolderJob job = new FolderJob(
                input, output, formats.extension(), denoiser.choices().spreadsTracks());
        FolderJob.Outcome outcome;
        try (Progress progress = new Progress("Denoising", 100)) {
            outcome = job.run(denoiser, share -> progress.stepTo(Math.round(100 * share)));
        }
        print(outcome.results());
        outcome.report(Terminal.isVerbose()).forEach(Terminal::say);
        return outcome.faulted() ? Runner.INTERNAL_FAULT : outcome.succeeded() ? 0 : Runner.BAD_INPUT;
    }

    private Denoiser denoiser(DoubleConsumer preparation) {
        Configuration configuration = stages.applyTo(engine.configuration());
        new Ignored(configuration).lines().forEach(Terminal::warn);
        Extras chosen = extras.over(configuration);
        Settings settings = Denoiser.flows(input, output) ? configuration.settings() : configuration.settingsForFiles();
        return new Denoiser(
                new Engines(preparation, settings, separateChannels),
                new Choices(raw.format(), force, formats.keepFormat, formats.bitRate(), track(), chosen),
                Terminal::warn);
    }

    private static void print(List<String> results) {
        results.forEach(line -> System.out.println(Text.printable(line)));
    }

    private int track() {
        if (track != null && track < 1) {
            throw new UserError("--track: audio tracks are counted from 1, so there is no track " + track);
        }
        return Objects.requireNonNullElse(track, 0);
    }
}
