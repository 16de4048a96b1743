package bnmf.enhancer.bench.speed;

import bnmf.enhancer.fault.UserError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a program cost as a whole process. CPU and memory come from Linux's /proc, and are NaN elsewhere.
 *
 * @param output what it printed
 */
public record Usage(double wallSeconds, double cpuSeconds, double peakMegabytes, String output) {
    private static final double TICKS_A_SECOND = 100;

    /** Returns the launcher that started this program. */
    public static String launcher() {
        return Optional.ofNullable(System.getenv("ENHANCER_LAUNCHER"))
                .orElseThrow(() -> new UserError("run this through ./enhancer"));
    }

    /** Runs a command to its end, with options for its JVM if it has one. No other child may end meanwhile. */
    public static Usage of(List<String> command, String javaOptions) throws IOException, InterruptedException {
        Path output = Files.createTempFile("enhancer-bench", ".out");
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(output.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().merge("JAVA_OPTS", javaOptions, (before, more) -> before + " " + more);
        double cpu = childrenSeconds();
        long start = System.nanoTime();
        Process process = builder.start();
        try {
            double peak = peakMegabytes(process.pid());
            while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
                double now = peakMegabytes(process.pid());
                peak = Double.isNaN(now) ? peak : now;
            }
            if (process.exitValue() != 0) {
                throw new UserError(command.get(0) + " ended with status " + process.exitValue());
            }
            return new Usage(
                    (System.nanoTime() - start) * 1e-9, childrenSeconds() - cpu, peak, Files.readString(output));
        } finally {
            process.destroy();
            Files.delete(output);
        }
    }

    /** Returns by how much it exceeds another. */
    Usage less(Usage other) {
        return new Usage(
                wallSeconds - other.wallSeconds,
                cpuSeconds - other.cpuSeconds,
                peakMegabytes - other.peakMegabytes,
                "");
    }

    /** Returns the most resident memory that a running process has had. */
    public static double peakMegabytes(long pid) {
        Matcher peak = Pattern.compile("VmHWM:\\s*(\\d+) kB").matcher(proc(pid + "/status"));
        return peak.find() ? Long.parseLong(peak.group(1)) * 1024 / 1e6 : Double.NaN;
    }

    private static double childrenSeconds() {
        String[] fields = proc("self/stat").replaceFirst(".*\\) ", "").split(" ", -1);
        return fields.length < 15
                ? Double.NaN
                : (Long.parseLong(fields[13]) + Long.parseLong(fields[14])) / TICKS_A_SECOND;
    }

    private static String proc(String file) {
        try {
            return Files.readString(Path.of("/proc", file));
        } catch (IOException goneOrNotLinux) {
            return "";
        }
    }
}
