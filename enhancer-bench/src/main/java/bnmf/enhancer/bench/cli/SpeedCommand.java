package bnmf.enhancer.bench.cli;

import bnmf.enhancer.bench.speed.Form;
import bnmf.enhancer.bench.speed.Streams;
import bnmf.enhancer.bench.speed.WarmEngine;
import bnmf.enhancer.bench.speed.WholeProcess;
import bnmf.enhancer.bench.synth.Waves;
import bnmf.enhancer.cli.Runner;
import bnmf.enhancer.cli.Terminal;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.AudioFolder;
import bnmf.enhancer.files.Recording;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.live.demo.DemoSample;
import bnmf.enhancer.rate.Resampler;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "speed",
        description =
                "Measure CPU, memory and start-up of each method beside another denoiser, and the streams that a core carries.")
final class SpeedCommand implements Callable<Integer> {
    private static final String USUAL_PEER = "peer-rnnoise";
    private static final int FULL_RATE = 48_000;

    @Parameters(
            arity = "0..*",
            paramLabel = "PATH",
            description = "Noisy speech to repeat (default: the demo's sample).")
    List<Path> paths = new ArrayList<>();

    @Option(
            names = "--minutes",
            paramLabel = "N",
            description = "The length of the test file (default: ${DEFAULT-VALUE}).")
    double minutes = 35;

    @Option(
            names = "--peer",
            paramLabel = "PROGRAM",
            description = "Run as PROGRAM IN OUT (default: " + USUAL_PEER + ", if it is on PATH).")
    @Nullable
    String peer;

    @Option(names = "--echo", description = "Measure only what echo cancellation adds, at 48 kHz.")
    boolean echo;

    @Override
    public Integer call() throws InterruptedException {
        if (!(minutes >= 0.1 && minutes <= 600)) {
            throw new UserError("--minutes: must be from 0.1 to 600, not " + minutes);
        }
        Recording audio = audio();
        String program = peer != null ? peer : peerOnPath();
        try (WholeProcess runs = new WholeProcess(audio, 60 * minutes)) {
            if (echo) {
                System.out.println(runs.echo(program).text());
                System.out.println(Streams.echo().text());
                return 0;
            }
            for (Form form : Form.values()) {
                System.out.println(runs.methods(form, program).text());
            }
            System.out.println(runs.waits().text());
        } catch (IOException e) {
            throw UserError.about("bench speed", e);
        }
        Kernels kernels = Runner.kernels();
        System.out.println("a warm engine on " + kernels.description() + "\n"
                + WarmEngine.run(kernels, audio).text());
        System.out.println(Streams.run(audio).text());
        return 0;
    }

    private Recording audio() {
        if (paths.isEmpty()) {
            return new Recording(new DemoSample().noisy(), Waves.RATE);
        }
        float[] samples = Waves.endToEnd(AudioFolder.expand(paths).stream()
                .map(file -> Recording.read(file, Terminal::warn))
                .map(recording -> Resampler.convert(recording.samples(), recording.sampleRate(), FULL_RATE))
                .toList());
        if (samples.length < FULL_RATE) {
            throw new UserError(paths.get(0) + ": it has less than a second of audio");
        }
        return new Recording(samples, FULL_RATE);
    }

    private static @Nullable String peerOnPath() {
        String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
        if (Arrays.stream(path.split(File.pathSeparator, -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, USUAL_PEER)))) {
            return USUAL_PEER;
        }
        Terminal.say(USUAL_PEER + " is not on PATH, so there is no peer; name one with --peer");
        return null;
    }
}
