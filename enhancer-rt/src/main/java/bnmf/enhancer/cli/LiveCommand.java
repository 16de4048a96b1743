package bnmf.enhancer.cli;

import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.config.Ignored;
import bnmf.enhancer.config.Keys;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.batch.AllCores;
import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.live.device.Monitor;
import bnmf.enhancer.live.supervision.LivePipeline;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "live", description = "Enhance the microphone into the headphones, until Ctrl-C.")
class LiveCommand implements Callable<Integer> {
    private static final double REFRESH_SECONDS = 0.1;

    /** With no status line to draw, the main thread has little to wake for. */
    private static final double HEADLESS_REFRESH_SECONDS = 2;

    @Mixin
    EngineOptions engine;

    @Mixin
    DeviceOptions devices;

    @Mixin
    OutputOptions output;

    @Option(names = "--stereo", description = "Keep the microphone's left and right apart, with shared gains.")
    boolean stereo;

    @Option(names = "--cancel-echo", description = "Take out what the microphone hears of the loudspeaker.")
    boolean cancelEcho;

    @Option(names = "--balance", paramLabel = "DB", description = "Lower the left side, or the right one if negative.")
    @Nullable
    String balance;

    @Option(
            names = "--record",
            paramLabel = "DIR",
            description = "Keep the sound before and after, aligned, in this folder.")
    @Nullable
    String recordFolder;

    @Option(names = "--seconds", paramLabel = "N", description = "Stop after this long.")
    double seconds = Double.POSITIVE_INFINITY;

    @Option(names = "--wait-for-device", description = "Wait for a device that is missing at the start.")
    boolean waitForDevice;

    @Option(
            names = "--status-port",
            paramLabel = "PORT",
            description = "Serve the status page, on loopback by default.")
    @Nullable
    String statusPort;

    @Option(
            names = "--state-folder",
            paramLabel = "DIR",
            description = "Keep the learned noise and the page's settings here over a restart.")
    @Nullable
    String stateFolder;

    private final Semaphore wakeUps = new Semaphore(0);
    private final AtomicBoolean stopWanted = new AtomicBoolean();
    private final AtomicBoolean reloadWanted = new AtomicBoolean();

    @Override
    public Integer call() throws InterruptedException {
        if (!(seconds > 0)) {
            throw new UserError("--seconds: must be more than 0, not " + seconds);
        }
        run(configuration());
        return 0;
    }

    /** Runs the audio through this command's devices. */
    void run(Configuration configuration) throws InterruptedException {
        run(configuration, SoundSystems.choose(configuration.devices()), Optional.empty(), true);
    }

    /** Runs the audio until it is time to stop. Where the microphone may hear the output, a guard stops any howl. */
    final void run(Configuration configuration, Devices chosen, Optional<Monitor> monitor, boolean mayHowl)
            throws InterruptedException {
        // With no file to read again, a hang-up has its old meaning: the terminal is gone.
        if (engine.config != null) {
            SignalHandlers.on("HUP", () -> want(reloadWanted));
        }
        // Looking for devices can hang. Until that is over, the signals that stop the program keep their usual effect.
        Daemon daemon = new Daemon(configuration, chosen, monitor, mayHowl);
        SignalHandlers.on("INT", () -> want(stopWanted));
        SignalHandlers.on("TERM", () -> want(stopWanted));
        if (engine.config == null) {
            SignalHandlers.on("HUP", () -> want(stopWanted));
        }
        try (daemon) {
            follow(daemon, daemon.pipeline().start(configuration.waitForDevice));
        }
        Terminal.say(StatusLine.summary(daemon.pipeline().read()));
    }

    /** Returns the file's options under the flags, and warns of any that is ignored. The file is read anew each time. */
    Configuration configuration() {
        Configuration configuration = output.applyTo(devices.applyTo(engine.configuration()));
        Keys.setFromFlag(configuration, "live.stereo", "--stereo", stereo ? true : null);
        Keys.setFromFlag(configuration, "live.cancel_echo", "--cancel-echo", cancelEcho ? true : null);
        Keys.setFromFlag(configuration, "live.balance", "--balance", balance);
        Keys.setFromFlag(configuration, "live.record", "--record", recordFolder);
        configuration.waitForDevice |= waitForDevice;
        Keys.setFromFlag(configuration, "status.port", "--status-port", statusPort);
        Keys.setFromFlag(configuration, "live.state_folder", "--state-folder", stateFolder);
        ignored(configuration).asDaemon().lines().forEach(Terminal::warn);
        return configuration;
    }

    /** Returns the options of the method and the devices that this command cannot heed. */
    Ignored ignored(Configuration configuration) {
        return new Ignored(configuration).onDevices();
    }

    /** Shows the status until it is time to stop. The seconds count from the first audio, or from the wait for it. */
    private void follow(Daemon daemon, CompletableFuture<Void> ended) throws InterruptedException {
        LivePipeline pipeline = daemon.pipeline();
        CompletableFuture<Void> told = ended.whenComplete((nothing, fault) -> wakeUps.release());
        double refresh = Terminal.isInteractive() ? REFRESH_SECONDS : HEADLESS_REFRESH_SECONDS;
        while (!stopWanted.get() && pipeline.secondsRunning() < seconds) {
            if (ended.isDone()) {
                AllCores.await(told);
            }
            if (reloadWanted.getAndSet(false)) {
                daemon.reload(this::configuration);
            }
            daemon.tick();
            if (Terminal.isInteractive()) {
                Terminal.status(StatusLine.of(pipeline.read(), Terminal.width()));
            }
            double wait = Math.min(refresh, seconds - pipeline.secondsRunning());
            wakeUps.tryAcquire((long) (1e9 * wait), TimeUnit.NANOSECONDS);
        }
    }

    private void want(AtomicBoolean wish) {
        wish.set(true);
        wakeUps.release();
    }
}
