package bnmf.enhancer.cli;

import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.config.Ignored;
import bnmf.enhancer.config.ProgramOptions;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.files.batch.AllCores;
import bnmf.enhancer.live.device.Chooser;
import bnmf.enhancer.live.device.DeviceChoice;
import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.device.Monitor;
import bnmf.enhancer.live.pipe.Pipe;
import bnmf.enhancer.live.pipe.PipeDevices;
import bnmf.enhancer.live.status.Access;
import bnmf.enhancer.live.supervision.LivePipeline;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.option.Option.Group;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "live", description = "Enhance the microphone into the headphones, until Ctrl-C.")
class LiveCommand implements Callable<Integer> {
    private static final double REFRESH_SECONDS = 0.1;

    /** With no status line to draw, the main thread has little to wake for. */
    private static final double HEADLESS_REFRESH_SECONDS = 2;

    @Mixin
    final Flags flags = new Flags(Group.METHOD, Group.OUTPUT, Group.DEVICES, Group.DAEMON);

    @Option(names = "--seconds", paramLabel = "N", description = "Stop after this long.")
    double seconds = Double.POSITIVE_INFINITY;

    @Spec
    CommandSpec spec;

    private final Semaphore wakeUps = new Semaphore(0);
    private final AtomicBoolean stopWanted = new AtomicBoolean();
    private final AtomicBoolean reloadWanted = new AtomicBoolean();

    @Override
    public Integer call() throws InterruptedException {
        if (!(seconds > 0)) {
            throw new UserError("--seconds: must be more than 0, not " + seconds);
        }
        Configuration configuration = flags.configuration();
        run(settingsOf(configuration), Access.of(configuration));
        return 0;
    }

    /** Runs the audio through this command's devices. */
    void run(Settings settings, Optional<Access> access) throws InterruptedException {
        Chooser cards = SoundSystems.choose(DeviceChoice.of(settings));
        try (PipeDevices pipes = PipeDevices.of(settings, cards).orElse(null)) {
            run(settings, access, pipes == null ? cards : pipes, Optional.empty());
        }
    }

    /** Runs the audio until it is time to stop. */
    final void run(Settings settings, Optional<Access> access, Devices chosen, Optional<Monitor> monitor)
            throws InterruptedException {
        // With no file to read again, a hang-up has its old meaning: the terminal is gone.
        if (flags.config != null) {
            SignalHandlers.on("HUP", () -> want(reloadWanted));
        }
        // Looking for devices can hang. Until that is over, the signals that stop the program keep their usual effect.
        Daemon daemon = new Daemon(spec.name(), settings, access, chosen, monitor);
        SignalHandlers.on("INT", () -> want(stopWanted));
        SignalHandlers.on("TERM", () -> want(stopWanted));
        if (flags.config == null) {
            SignalHandlers.on("HUP", () -> want(stopWanted));
        }
        try (daemon) {
            follow(daemon, daemon.pipeline().start(settings.get(ProgramOptions.WAIT_FOR_DEVICE)));
        }
        Terminal.say(StatusLine.summary(daemon.pipeline().read()));
    }

    /** Returns the settings as this command takes them, and adds to the options that it ignores. */
    Settings suit(Settings settings, Ignored ignored) {
        // Headphones cover the ears, so alarms are kept unless "none" is among the sounds.
        List<Optional<SourceModel>> sounds = new ArrayList<>(settings.get(Options.KEEP_SOUNDS));
        if (!sounds.contains(Optional.empty())) {
            sounds.add(Optional.of(Settings.alarms()));
        }
        boolean toPipe = Pipe.named(settings.get(ProgramOptions.OUTPUT), Direction.OUTPUT)
                .isPresent();
        boolean fromPipe =
                Pipe.named(settings.get(ProgramOptions.INPUT), Direction.INPUT).isPresent();
        if (toPipe) {
            ignored.add(Options.CANCEL_ECHO, "the output is a pipe, and no loudspeaker");
        } else if (!fromPipe) {
            ignored.add(ProgramOptions.RAW, "neither device is a pipe");
        }
        if (fromPipe && !settings.get(ProgramOptions.RAW)) {
            ignored.add(ProgramOptions.RATE, "the input's WAV header gives the rate");
        }
        if (fromPipe && toPipe) {
            ignored.add(ProgramOptions.BUFFER, "from pipe to pipe nothing is played against a clock");
        }
        return settings.with(Options.HOWL_GUARD, true)
                .with(Options.KEEP_SOUNDS, sounds)
                .with(Options.CANCEL_ECHO, settings.cancelsEcho() && !toPipe);
    }

    private Settings settingsOf(Configuration configuration) {
        Ignored ignored = new Ignored(configuration);
        Settings settings = suit(configuration.settings(), ignored);
        ignored.lines().forEach(Terminal::warn);
        return settings;
    }

    /** Shows the status until it is time to stop. The seconds count from the first audio, or from the wait for it. */
    private void follow(Daemon daemon, CompletableFuture<Void> ended) throws InterruptedException {
        LivePipeline pipeline = daemon.pipeline();
        CompletableFuture<Void> told = ended.whenComplete((nothing, fault) -> wakeUps.release());
        double refresh = Terminal.isInteractive() ? REFRESH_SECONDS : HEADLESS_REFRESH_SECONDS;
        while (!stopWanted.get() && pipeline.secondsRunning() < seconds) {
            if (ended.isDone()) {
                AllCores.await(told);
                return;
            }
            if (reloadWanted.getAndSet(false)) {
                daemon.reload(() -> settingsOf(flags.configuration()));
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
