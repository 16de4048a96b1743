package bnmf.enhancer.cli;

import bnmf.enhancer.fault.Text;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears on a terminal once the work turns out to be long. Any thread may move it. */
public final class Progress implements AutoCloseable {
    private static final long QUIET_NANOS = 500_000_000;

    private final String task;
    private final long total;
    private final long start = System.nanoTime();
    private long done;
    private @Nullable ProgressBar bar;

    public Progress(String task, long total) {
        this.task = task;
        this.total = total;
    }

    /** Counts one more part as done. */
    public synchronized void advance() {
        advanceTo(done + 1);
    }

    /** Counts this many parts as done. */
    public synchronized void advanceTo(long parts) {
        done = parts;
        if (bar == null && done > 0 && Terminal.isInteractive() && System.nanoTime() - start > QUIET_NANOS) {
            bar = new ProgressBarBuilder()
                    .setTaskName(Text.printable(task))
                    .setInitialMax(total)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setConsumer(new ConsoleProgressBarConsumer(System.err, 78))
                    .build();
        }
        if (bar != null) {
            bar.stepTo(done);
        }
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
        }
    }
}
