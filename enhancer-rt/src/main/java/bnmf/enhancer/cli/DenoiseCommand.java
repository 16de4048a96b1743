package bnmf.enhancer.cli;

import bnmf.enhancer.batch.Denoiser;
import bnmf.enhancer.batch.Engines;
import bnmf.enhancer.batch.FolderJob;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.file.AudioFiles;
import bnmf.enhancer.file.AudioFolder;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.pcm.PcmFormat;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.Spectra;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "denoise", description = "Enhance a file, a folder or a pipe.")
final class DenoiseCommand implements Callable<Integer> {
    /** Five minutes of 16-bit samples at 16 kHz. */
    private static final int SHORT_FILE_BYTES = 10_000_000;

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
            description = "A .wav or .flac file, a folder, or - for standard output.")
    Path output;

    @Mixin
    EngineOptions engine;

    @Option(
            names = {"-f", "--force"},
            description = "Replace outputs that exist.")
    boolean force;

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
        Denoiser denoiser =
                new Denoiser(new Engines(kernels(), settings, separateChannels), rawFormat(), force, Terminal::warn);
        if (!input.equals(Denoiser.PIPE) && Files.isDirectory(input)) {
            return denoiseFolder(denoiser);
        }
        Path target = Files.isDirectory(output) && !input.equals(Denoiser.PIPE)
                ? output.resolve(AudioFolder.stem(input) + ".wav")
                : output;
        try (Progress progress = new Progress("Denoising", 100)) {
            denoiser.run(input, target, share -> progress.stepTo(Math.round(100 * share)));
        }
        return 0;
    }

    /** The twins give the same result, and a short file is done before the vector twin would be compiled. */
    private Kernels kernels() {
        boolean isShort = Files.isRegularFile(input) && input.toFile().length() < SHORT_FILE_BYTES;
        return isShort && !Terminal.isVerbose() ? Kernels.plain() : Runner.kernels();
    }

    private int denoiseFolder(Denoiser denoiser) {
        if (raw) {
            throw new UserError("--raw takes one file or a pipe, not a folder");
        }
        FolderJob job = new FolderJob(input, output);
        List<String> failures;
        try (Progress progress = new Progress("Denoising", job.size())) {
            failures = job.run(denoiser, progress::step);
        }
        failures.forEach(Terminal::say);
        if (failures.isEmpty()) {
            return 0;
        }
        Terminal.say(failures.size() + " of " + Math.max(job.size(), failures.size()) + " files failed");
        return Runner.BAD_INPUT;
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
            AudioFiles.checkLimits(format.sampleRate(), format.channels());
        } catch (IOException e) {
            throw UserError.about("raw input", e);
        }
        return format;
    }
}
