package bnmf.enhancer.live.pulse;

import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.pulse.Audience.Use;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/**
 * A process that looks after a virtual microphone whose enhancer has ended, in whatever way. It gives a call silence, since
 * one that gets no samples at all may turn to another microphone. It removes the device once nobody is on it, and steps
 * back when another enhancer takes over. Without it the device is as safe, but stays until the next start.
 */
final class Caretaker {
    /** Its input ends when the enhancer does. Until then it is only a sleeping shell. */
    private static final String SCRIPT = "read -r line; exec \"$@\"";

    private static final Claim CLAIM = new Claim("caretaker");
    private static final int LOOK_MILLIS = 100;

    /** A call may close its stream and open the next a moment later. */
    private static final int LOOKS_TO_REMOVE = 20;

    private Caretaker() {}

    /** Starts one that waits for the end of this process. In a session of its own, it gets no signal from the terminal. */
    static Optional<Process> standBy() {
        try {
            return Optional.of(new ProcessBuilder(
                            "setsid",
                            "sh",
                            "-c",
                            SCRIPT,
                            "enhancer-caretaker",
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-XX:+IgnoreUnrecognizedVMOptions",
                            "-XX:+UseSerialGC",
                            "-XX:TieredStopAtLevel=1",
                            "-XX:-UsePerfData",
                            "-Xmx16m",
                            "-cp",
                            System.getProperty("java.class.path"),
                            Caretaker.class.getName())
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start());
        } catch (IOException e) {
            LoggerFactory.getLogger(Caretaker.class)
                    .warn(
                            "a virtual microphone that is left to a call will stay until the next start: {}",
                            e.getMessage());
            return Optional.empty();
        }
    }

    /** Runs until there is nothing to look after. That includes the end of the server. */
    public static void main(String[] unused) throws IOException, InterruptedException {
        SoundServer server = new SoundServer(System.getenv());
        try (Connection connection = CLAIM.stake(server);
                Feed feed = Feed.of(server, connection)) {
            Optional<ServerDevice> microphone = orphan(connection);
            if (microphone.isPresent()) {
                feed.start(microphone.get());
            }
            for (int idleLooks = 0; microphone.isPresent(); microphone = orphan(connection)) {
                Use use = Audience.useOf(connection, microphone.get(), Direction.INPUT);
                feed.setListenedTo(use.wantsSound());
                idleLooks = use == Use.NONE ? idleLooks + 1 : 0;
                if (idleLooks > LOOKS_TO_REMOVE) {
                    VirtualMicrophone.MODULES.remove(connection);
                    return;
                }
                Thread.sleep(LOOK_MILLIS);
            }
        }
    }

    private static Optional<ServerDevice> orphan(Connection connection) throws IOException {
        Modules modules = VirtualMicrophone.MODULES;
        boolean tended = modules.claim().belongsToAnother(connection) || CLAIM.belongsToAnother(connection);
        return tended ? Optional.empty() : modules.find(connection);
    }
}
