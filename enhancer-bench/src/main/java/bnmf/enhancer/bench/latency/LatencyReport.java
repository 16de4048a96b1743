package bnmf.enhancer.bench.latency;

import bnmf.enhancer.bench.report.Plot;
import bnmf.enhancer.bench.report.Table;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs of the pipeline side by side. */
public record LatencyReport(Map<String, StageRun.Result> runs) {
    private static final List<String> PERCENTILES = List.of("median", "90 %", "99 %", "99.9 %", "worst");

    private static final String KEY = """
            median to worst  the time within which that share of the hops was done
            margin           what is left of a hop's time, after which the next is due, at 99.9 %
            hops             how many were timed
            misses           those that were dropped, or written more than a hop's time after they were due
            CPU %            the whole process's share of one core
            collections      how often the garbage collector ran
            peak MB          the most memory that the process had resident
            """;

    /** Returns both tables, and what their columns mean. */
    public String text() {
        return "Microseconds that a hop spends in each stage, in each run:\n\n" + stages().text()
                + "\nMicroseconds from when a frame is due until it is written:\n\n"
                + totals().text() + "\n" + KEY;
    }

    public byte[] plot() {
        Plot plot = new Plot("From a frame's due time to its write", "share of the hops", "done within (microseconds)");
        runs.forEach((name, run) -> IntStream.range(0, PERCENTILES.size())
                .forEach(n -> plot.add(name, n, total(run).get(n))));
        return plot.named(PERCENTILES).logarithmic().png();
    }

    private Table stages() {
        Table table = new Table(
                Stream.concat(Stream.of("stage"), PERCENTILES.stream()).toList());
        runs.forEach((name, run) -> run.micros().forEach((stage, micros) -> table.add(name + ": " + stage, micros)));
        return table;
    }

    private Table totals() {
        Table table = new Table(Stream.of(
                        List.of("run"),
                        PERCENTILES,
                        List.of("margin", "hops", "misses", "CPU %", "collections", "peak MB"))
                .flatMap(List::stream)
                .toList());
        runs.forEach((name, run) -> table.add(
                name,
                total(run),
                run.deadlineMicros() - total(run).get(PERCENTILES.indexOf("99.9 %")),
                run.hops(),
                run.misses(),
                run.cpuPercent(),
                run.collections(),
                run.residentMegabytes()));
        return table;
    }

    private static List<Double> total(StageRun.Result run) {
        return Objects.requireNonNull(run.micros().get("total"));
    }
}
