package bnmf.enhancer.cli;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.batch.Denoiser;
import bnmf.enhancer.files.export.Container;
import bnmf.enhancer.files.format.FileNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the format of an output, and so the name of one in a folder. */
final class FormatOptions {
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

    /** Returns the output of one file or a pipe. A file that goes into a folder is named as those of a folder are. */
    Path target(Path input, Path output) {
        String extension = extension();
        boolean formatIsChosen = keepFormat || format != null;
        boolean isNewFolder = formatIsChosen
                && !output.equals(Denoiser.PIPE)
                && AudioFolder.extension(output).isEmpty();
        if ((Files.isDirectory(output) || isNewFolder) && !input.equals(Denoiser.PIPE)) {
            return extension == null
                    ? output.resolve(input.getFileName())
                    : output.resolve(FileNames.withExtension(input, extension, false));
        }
        String named = output.equals(Denoiser.PIPE) ? "wav" : AudioFolder.extension(output);
        if (formatIsChosen && !named.equalsIgnoreCase(keepFormat ? AudioFolder.extension(input) : extension)) {
            throw new UserError(
                    "--format and --keep-format are for a folder; a file's extension chooses its format, and a pipe gets WAV");
        }
        return output;
    }

    /** Returns the extension of the files in an output folder, or null if each keeps its own. */
    @Nullable
    String extension() {
        if (keepFormat && format != null) {
            throw new UserError("--keep-format does not go with --format");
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

    /** Returns the bits a second that were asked for, or 0. */
    int bitRate() {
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

    /** Refuses a bit rate for outputs with this extension, if they have none. */
    void checkBitRateApplies(@Nullable String extension) {
        if (bitrate != null
                && !keepFormat
                && extension != null
                && !Container.withExtension(extension).orElse(Container.WAV).canBeLossy()) {
            throw new UserError("--bitrate is for a lossy output, such as MP3, Opus or M4A");
        }
    }
}
