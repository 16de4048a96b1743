package bnmf.enhancer.live.supervision;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives the audio threads, and not the whole JVM, real-time priority where Linux allows this user that. Java has no call
 * for it, so util-linux's chrt and taskset do it.
 */
final class RealTime {
    private static final Logger LOG = LoggerFactory.getLogger(RealTime.class);

    /** Above all ordinary work, and under the interrupt threads that feed the devices. */
    private static final String PRIORITY = "10";

    private static final List<String> SESSION_THREADS = List.of("capture", "processing");

    /** Those that a session's may have to wait for: the JVM's own, that of ALSA's pulse plugin, and the far end's. */
    private static final List<String> AWAITED_THREADS = List.of("VM Thread", "threaded-ml", "far-end");

    /** In a thread's stat file, the place of the core that it last ran on, counted from the field after its name. */
    private static final int CORE_FIELD = 36;

    private RealTime() {}

    /**
     * Promotes the threads.
     *
     * @param onOneCore whether the session's two then stay on one core. They run in turn, so a hop wakes one core and not
     *     two, which at 250 hops a second saves about a sixth of the work. Without the priority they could be stuck behind
     *     another program there, so then they stay free.
     */
    static void promoteAudioThreads(boolean onOneCore) throws InterruptedException {
        try (DirectoryStream<Path> threads = Files.newDirectoryStream(Path.of("/proc/self/task"))) {
            List<Path> promoted = new ArrayList<>();
            for (Path thread : threads) {
                String name = nameOf(thread);
                if (SESSION_THREADS.contains(name) || AWAITED_THREADS.contains(name)) {
                    boolean granted = run("chrt", "--rr", "--reset-on-fork", "--pid", PRIORITY, idOf(thread));
                    LOG.debug("real-time priority was {}", granted ? "granted" : "not allowed");
                    if (granted && SESSION_THREADS.contains(name)) {
                        promoted.add(thread);
                    }
                }
            }
            if (onOneCore && promoted.size() >= SESSION_THREADS.size()) {
                gather(promoted);
            }
        } catch (IOException notLinux) {
            LOG.debug("no real-time priority: {}", notLinux.toString());
        }
    }

    /** The core is the one that the scheduler chose for the last of them, so several programs need not share one. */
    private static void gather(List<Path> threads) throws IOException, InterruptedException {
        String stat = Files.readString(threads.get(threads.size() - 1).resolve("stat"));
        String core = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1)[CORE_FIELD];
        for (Path thread : threads) {
            boolean moved = run("taskset", "--cpu-list", "--pid", core, idOf(thread));
            LOG.debug("keeping an audio thread on core {} was {}", core, moved ? "granted" : "not allowed");
        }
    }

    private static boolean run(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        return process.waitFor() == 0;
    }

    private static String idOf(Path thread) {
        return String.valueOf(thread.getFileName());
    }

    private static String nameOf(Path thread) {
        try {
            return Files.readString(thread.resolve("comm")).strip();
        } catch (IOException hasEnded) {
            return "";
        }
    }
}
