package bnmf.enhancer.live.supervision;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives the audio threads, and not the whole JVM, real-time priority where Linux allows this user that. Java has no call
 * for it, so util-linux's chrt does it.
 */
final class RealTime {
    private static final Logger LOG = LoggerFactory.getLogger(RealTime.class);

    /** Above all ordinary work, and under the interrupt threads that feed the devices. */
    private static final String PRIORITY = "10";

    /** A session's two, and those that they may have to wait for: the JVM's own, and that of ALSA's pulse plugin. */
    private static final List<String> AUDIO_THREADS = List.of("capture", "processing", "VM Thread", "threaded-ml");

    private RealTime() {}

    static void promoteAudioThreads() throws InterruptedException {
        try (DirectoryStream<Path> threads = Files.newDirectoryStream(Path.of("/proc/self/task"))) {
            for (Path thread : threads) {
                if (AUDIO_THREADS.contains(nameOf(thread))) {
                    Process chrt = new ProcessBuilder(
                                    "chrt",
                                    "--rr",
                                    "--reset-on-fork",
                                    "--pid",
                                    PRIORITY,
                                    String.valueOf(thread.getFileName()))
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start();
                    LOG.debug("real-time priority was {}", chrt.waitFor() == 0 ? "granted" : "not allowed");
                }
            }
        } catch (IOException notLinux) {
            LOG.debug("no real-time priority: {}", notLinux.toString());
        }
    }

    private static String nameOf(Path thread) {
        try {
            return Files.readString(thread.resolve("comm")).strip();
        } catch (IOException hasEnded) {
            return "";
        }
    }
}
