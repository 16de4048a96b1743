package bnmf.enhancer.cli;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.batch.Choices;
import bnmf.enhancer.files.batch.Denoiser;
import bnmf.enhancer.files.batch.Engines;
import bnmf.enhancer.files.batch.FolderJob;
import bnmf.enhancer.files.export.Container;
import bnmf.enhancer.files.format.Decoder;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Spectra;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "denoise", description = "Enhance a file, a folder or a pipe.")
final class DenoiseCommand implements Callable<Integer> {
    private static final int SHORT_FILE_SECONDS = 60;

    private static final Map<String, Encoding> RAW_ENCODINGS = Map.of(
            "u8",
            Encoding.UNSIGNED_8,
            "s16",
            Encoding.SIGNED_16,
            "s24",
            Encoding.SIGNED_24,
            "s32",
            Encoding.SIGNED_32,
            "f32",
            Encoding.FLOAT_32);

    @Parameters(index = "0", paramLabel = "IN", description = "A file, a folder, or - for standard input.")
    Path input;

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description = "A file, whose extension chooses its format; a folder; or - for standard output.")
    Path output;

    @Mixin
    EngineOptions engine;

    @Option(
            names = {"-f", "--force"},
            description = "Replace outputs that exist.")
    boolean force;

    @Option(names = "--keep-format", description = "Write each file of a folder in its own format, not as WAV.")
    boolean keepFormat;

    @Option(names = "--format", paramLabel = "EXT", description = "Write all files of a folder in this format.")
    @Nullable
    String format;

    @Option(
            names = "--bitrate",
            paramLabel = "RATE",
            description = "That of a lossy output, as in 128k (default: about the input's).")
    @Nullable
    String bitrate;

    @Option(names = "--track", paramLabel = "N", description = "Clean only this audio track, counted from 1.")
    @Nullable
    Integer track;

    @Option(names = "--picture", paramLabel = "FILE.png", description = "Draw the spectrogram before and after.")
    @Nullable
    Path picture;

    @Option(names = "--separate-channels", description = "Give each channel gains of its own.")
    boolean separateChannels;

    @Option(names = "--raw", description = "The input has no header, and neither has the output if it is a pipe.")
    boolean raw;

    @Option(names = "--rate", paramLabel = "HZ", description = "The rate of raw input (default: 16000).")
    @Nullable
    Integer rate;

    @Option(names = "--channels", paramLabel = "N", description = "The channels of raw input (default: 1).")
    @Nullable
    Integer channels;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The samples of raw input, little-endian: u8, s16 (the default), s24, s32 or f32.")
    @Nullable
    String encoding;

    @Override
    public Integer call() {
        Settings settings = engine.configuration().settings();
        boolean fromFolder = !input.equals(Denoiser.PIPE) && Files.isDirectory(input);
        Choices choices = new Choices(rawFormat(), force, keepFormat, bitRate(), track(), picture(fromFolder));
        Denoiser denoiser = new Denoiser(
                new Engines(vectorLoader(fromFolder), settings, separateChannels), choices, Terminal::warn);
        if (fromFolder) {
            return denoiseFolder(denoiser);
        }
        Path target = target();
        checkBitRateApplies(AudioFolder.extension(target));
        try (Progress progress = new Progress("Denoising", 100)) {
            denoiser.run(input, target, share -> progress.stepTo(Math.round(100 * share)));
        }
        return 0;
    }

    /** The Vector API changes no result, and a short file is done before its kernels would be compiled. */
    private static DoubleConsumer vectorLoader(boolean fromFolder) {
        if (fromFolder || Terminal.isVerbose()) {
            Runner.kernels();
            return seconds -> {};
        }
        return seconds -> {
            if (!(seconds > 0 && seconds < SHORT_FILE_SECONDS)) {
                Runner.kernels();
            }
        };
    }

    private int denoiseFolder(Denoiser denoiser) {
        if (raw) {
            throw new UserError("--raw takes one file or a pipe, not a folder");
        }
        String extension = extension();
        checkBitRateApplies(extension);
        FolderJob job = new FolderJob(input, output, extension);
        FolderJob.Outcome outcome;
        try (Progress progress = new Progress("Denoising", 100)) {
            outcome = job.run(denoiser, share -> progress.stepTo(Math.round(100 * share)));
        }
        if (Terminal.isVerbose()) {
            outcome.skipped().forEach(file -> Terminal.say(file + ": skipped, as it has no audio"));
        }
        outcome.failures().forEach(Terminal::say);
        int failed = outcome.failures().size();
        int tried = outcome.done() + failed;
        String skipped = outcome.skipped().isEmpty()
                ? ""
                : "; " + outcome.skipped().size() + " skipped, with no audio (--verbose names them)";
        if (failed > 0 || !skipped.isEmpty()) {
            Terminal.say((failed > 0 ? failed + " of " + tried + " files failed" : tried + " done") + skipped);
        }
        return outcome.faulted() ? Runner.INTERNAL_FAULT : failed > 0 || tried == 0 ? Runner.BAD_INPUT : 0;
    }

    /** Returns the output of one file or a pipe. A file that goes into a folder is named as those of a folder are. */
    private Path target() {
        String extension = extension();
        boolean formatIsChosen = keepFormat || format != null;
        boolean isNewFolder = formatIsChosen
                && !output.equals(Denoiser.PIPE)
                && AudioFolder.extension(output).isEmpty();
        if ((Files.isDirectory(output) || isNewFolder) && !input.equals(Denoiser.PIPE)) {
            return extension == null
                    ? output.resolve(input.getFileName())
                    : output.resolve(AudioFolder.stem(input) + "." + extension);
        }
        String named = output.equals(Denoiser.PIPE) ? "wav" : AudioFolder.extension(output);
        if (formatIsChosen && !named.equalsIgnoreCase(keepFormat ? AudioFolder.extension(input) : extension)) {
            throw new UserError(
                    "--format and --keep-format are for a folder; a file's extension chooses its format, and a pipe gets WAV");
        }
        return output;
    }

    /** Returns the extension of the files in an output folder, or null if each keeps its own. */
    private @Nullable String extension() {
        if (keepFormat && (format != null || raw)) {
            throw new UserError("--keep-format goes with neither --format nor --raw");
        }
        String extension = Objects.requireNonNullElse(format, "wav")
                .replaceFirst("^\\.", "")
                .toLowerCase(Locale.ROOT);
        if (Container.withExtension(extension).isEmpty()) {
            throw new UserError(
                    "--format: must be an extension such as wav, flac, mp3, m4a or mp4, not '" + format + "'");
        }
        return keepFormat ? null : extension;
    }

    private int bitRate() {
        if (bitrate == null) {
            return 0;
        }
        Matcher parts = Pattern.compile("(?i)(\\d{1,7}(?:\\.\\d+)?) ?(k(bps|b/s|bit/s)?)?")
                .matcher(bitrate);
        double number = parts.matches() ? Double.parseDouble(parts.group(1)) : 0;
        double bits = number > 0 && (parts.group(2) != null || number < 2000) ? 1000 * number : number;
        if (bits < 6000 || bits > 2_000_000) {
            throw new UserError("--bitrate: must be from 6k to 2000k, as in 128k, not '" + bitrate + "'");
        }
        return (int) bits;
    }

    private void checkBitRateApplies(@Nullable String extension) {
        if (bitrate != null
                && !keepFormat
                && extension != null
                && !Container.withExtension(extension).orElse(Container.WAV).canBeLossy()) {
            throw new UserError("--bitrate is for a lossy output, such as MP3, Opus or M4A");
        }
    }

    private int track() {
        if (track != null && track < 1) {
            throw new UserError("--track: audio tracks are counted from 1, so there is no track " + track);
        }
        return Objects.requireNonNullElse(track, 0);
    }

    private @Nullable Path picture(boolean fromFolder) {
        if (picture != null && fromFolder) {
            throw new UserError("--picture draws one file or a pipe, not a folder");
        }
        if (picture != null && !AudioFolder.extension(picture).equalsIgnoreCase("png")) {
            throw new UserError("--picture: the name must end in .png, and '" + picture + "' does not");
        }
        return picture;
    }

    private @Nullable PcmFormat rawFormat() {
        if (!raw) {
            if (rate != null || channels != null || encoding != null) {
                throw new UserError(
                        "--rate, --channels and --encoding describe raw input; add --raw, or leave them out");
            }
            return null;
        }
        Encoding samples = RAW_ENCODINGS.get(Objects.requireNonNullElse(encoding, "s16")
                .toLowerCase(Locale.ROOT)
                .replaceFirst("_?le$", ""));
        if (samples == null) {
            throw new UserError("--encoding: must be u8, s16, s24, s32 or f32, not '" + encoding + "'");
        }
        PcmFormat format = new PcmFormat(
                Objects.requireNonNullElse(rate, Spectra.SAMPLE_RATE),
                Objects.requireNonNullElse(channels, 1),
                samples);
        try {
            Decoder.checkLimits(format.sampleRate(), format.channels());
        } catch (IOException e) {
            throw UserError.about("raw input", e);
        }
        return format;
    }
}
