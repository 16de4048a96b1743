package bnmf.enhancer.cli;

import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.config.Ignored;
import bnmf.enhancer.config.ProgramOptions;
import bnmf.enhancer.fault.Text;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.batch.Choices;
import bnmf.enhancer.files.batch.Denoiser;
import bnmf.enhancer.files.batch.Engines;
import bnmf.enhancer.files.batch.Extras;
import bnmf.enhancer.files.batch.FolderJob;
import bnmf.enhancer.files.format.FileNames;
import bnmf.enhancer.files.loudness.Loudness;
import bnmf.enhancer.option.Option.Group;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "denoise", description = "Enhance a file, a folder or a pipe.")
final class DenoiseCommand implements Callable<Integer> {
    /** What EBU R 128 and the podcast services ask for. */
    private static final double TRUE_PEAK_DB = -1;

    private static final String RECIPES = "'enhancer live --input - --output -', as docs/daemon.md shows";

    @Parameters(index = "0", paramLabel = "IN", description = "A file, a folder, or - for standard input.")
    Path input;

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description = "A file, whose extension chooses its format; a folder; or - for standard output.")
    Path output;

    @Mixin
    final Flags flags = new Flags(Group.METHOD, Group.OUTPUT, Group.FILES);

    @Mixin
    RawOptions raw;

    @Mixin
    FormatOptions formats;

    @Option(
            names = {"-f", "--force"},
            description = "Replace outputs that exist.")
    boolean force;

    @Option(names = "--picture", paramLabel = "FILE.png", description = "Draw the spectrogram before and after.")
    @Nullable
    Path picture;

    @Option(names = "--track", paramLabel = "N", description = "Clean only this audio track, counted from 1.")
    @Nullable
    Integer track;

    @Option(names = "--separate-channels", description = "Give each channel gains of its own.")
    boolean separateChannels;

    @Override
    public Integer call() {
        for (Path path : List.of(input, output)) {
            if (path.toString().matches("(?is)[a-z][a-z0-9+]+:[/\\\\].*") && !Files.exists(path.subpath(0, 1))) {
                throw new UserError("a URL is no file; let ffmpeg pipe the stream through " + RECIPES);
            }
        }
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
            DoubleConsumer shown = share -> progress.advanceTo(Math.round(100 * share));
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
            outcome = job.run(denoiser, share -> progress.advanceTo(Math.round(100 * share)));
        }
        print(outcome.results());
        outcome.report(Terminal.isVerbose()).forEach(Terminal::say);
        return outcome.faulted() ? Runner.INTERNAL_FAULT : outcome.succeeded() ? 0 : Runner.BAD_INPUT;
    }

    private Denoiser denoiser(DoubleConsumer preparation) {
        Configuration configuration = flags.configuration();
        new Ignored(configuration)
                .add(ProgramOptions.STATUS_PORT, "denoise has no page; for a stream with one, use " + RECIPES)
                .lines()
                .forEach(Terminal::warn);
        Settings settings = configuration.settings();
        Extras chosen = extrasOf(settings);
        settings = settings.with(Options.CANCEL_ECHO, chosen.echoReference() != null);
        if (chosen.loudness() != null && settings.limits()) {
            // A ceiling is meant for the finished sound, so the limiter of the loudness takes it over.
            settings = settings.toBuilder().ceiling(0).build();
        }
        if (!settings.has(Options.LATENCY) && !Denoiser.flows(input, output)) {
            // Nobody waits for a file's delay.
            settings = settings.with(Options.LATENCY, Latency.HIGH);
        }
        return new Denoiser(
                new Engines(preparation, settings, separateChannels),
                new Choices(raw.format(), force, formats.keepFormat, formats.bitRate(), track(), chosen),
                Terminal::warn);
    }

    private Extras extrasOf(Settings settings) {
        OptionalDouble lufs = settings.get(ProgramOptions.LOUDNESS);
        return new Extras(
                settings.get(ProgramOptions.KEEP),
                lufs.isEmpty() ? null : new Loudness(lufs.getAsDouble(), Math.min(TRUE_PEAK_DB, settings.ceiling())),
                settings.get(ProgramOptions.REMOVED).orElse(null),
                picture,
                settings.get(ProgramOptions.ECHO_REFERENCE).orElse(null));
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
