package bnmf.enhancer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.OS;

/** Runs the launcher and the outside programs that tests compare with. */
public final class Programs {
    public static final String LAUNCHER = Path.of(OS.WINDOWS.isCurrentOs() ? "../enhancer.cmd" : "../enhancer")
            .toAbsolutePath()
            .normalize()
            .toString();

    private Programs() {}

    /** How a program ended. */
    public record Run(int status, byte[] output, String errors) {
        public String text() {
            return new String(output, UTF_8);
        }

        /** Fails unless the status is 0. */
        public Run succeeded() {
            assertThat(status).as(errors).isZero();
            return this;
        }

        /** Fails unless there is this status, no output, and one line of error with this text. */
        public void failed(int expectedStatus, String cause) {
            assertThat(errors).contains(cause).hasLineCount(1);
            assertThat(status).isEqualTo(expectedStatus);
            assertThat(output).isEmpty();
        }
    }

    /** Skips the test where a program is missing. CI installs them all, and there a missing one is a failure. */
    public static void need(String... programs) {
        for (String program : programs) {
            boolean found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                    .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
            assertThat(found || System.getenv("ENHANCER_NO_SKIPS") == null)
                    .as(program + " is installed")
                    .isTrue();
            assumeTrue(found, program + " is not installed");
        }
    }

    public static Run enhancer(Object... arguments) {
        return run(Stream.concat(Stream.of(LAUNCHER), Arrays.stream(arguments)).toArray());
    }

    /** Runs a shell script in a folder, with the launcher as $0. */
    public static Run shell(Path folder, String script) {
        assumeFalse(OS.WINDOWS.isCurrentOs(), "it needs a Unix shell");
        return run(new ProcessBuilder("bash", "-o", "pipefail", "-c", script, LAUNCHER).directory(folder.toFile()));
    }

    public static Run run(Object... command) {
        return run(
                new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList()));
    }

    public static Run run(ProcessBuilder builder) {
        try {
            Process process = builder.start();
            process.getOutputStream().close();
            FutureTask<byte[]> errors = new FutureTask<>(process.getErrorStream()::readAllBytes);
            new Thread(errors).start();
            byte[] output = process.getInputStream().readAllBytes();
            return new Run(process.waitFor(), output, new String(errors.get(), UTF_8));
        } catch (IOException | InterruptedException | ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Waits for a condition. The limit only ends a test that has failed; it measures nothing. */
    public static void await(String what, Callable<Boolean> condition) throws Exception {
        for (long end = System.nanoTime() + 60_000_000_000L; !condition.call(); Thread.sleep(20)) {
            assertThat(System.nanoTime()).as("waiting until " + what).isLessThan(end);
        }
    }
}
