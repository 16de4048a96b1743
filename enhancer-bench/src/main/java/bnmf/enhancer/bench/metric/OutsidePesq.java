package bnmf.enhancer.bench.metric;

import static java.nio.charset.StandardCharsets.UTF_8;

import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.pcm.Encoding;
import bnmf.enhancer.stft.Spectra;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** PESQ may not be shipped, so it comes from a program of the user's. It is run without a shell. */
record OutsidePesq(String program) {
    private static final Pattern LAST_NUMBER = Pattern.compile("(?s).*?(-?\\d+(\\.\\d+)?)\\D*");

    /** Runs the program on two WAV files at 16 kHz, clean first, and takes the last number that it prints. */
    double of(float[] clean, float[] processed) {
        try {
            Path folder = Files.createTempDirectory("enhancer-pesq");
            List<Path> files = List.of(folder.resolve("clean.wav"), folder.resolve("processed.wav"));
            try {
                new Recording(clean, Spectra.SAMPLE_RATE).write(files.get(0), Encoding.SIGNED_16);
                new Recording(processed, Spectra.SAMPLE_RATE).write(files.get(1), Encoding.SIGNED_16);
                return run(files);
            } finally {
                Files.deleteIfExists(files.get(0));
                Files.deleteIfExists(files.get(1));
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw UserError.about("--pesq-command", e);
        }
    }

    private double run(List<Path> files) throws IOException {
        Process process = new ProcessBuilder(
                        program, files.get(0).toString(), files.get(1).toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        process.getOutputStream().close();
        Matcher printed =
                LAST_NUMBER.matcher(new String(process.getInputStream().readAllBytes(), UTF_8));
        int status = process.onExit().join().exitValue();
        if (status != 0 || !printed.matches()) {
            throw new IOException(program + (status != 0 ? " ended with status " + status : " printed no number"));
        }
        return Double.parseDouble(printed.group(1));
    }
}
