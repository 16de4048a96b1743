package bnmf.enhancer.live.supervision;

import bnmf.enhancer.config.ProgramOptions;
import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.files.batch.AllCores;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.live.device.Devices.Duplex;
import bnmf.enhancer.live.meter.Meters;
import bnmf.enhancer.live.meter.Reading;
import bnmf.enhancer.live.pipeline.EngineKeeper;
import bnmf.enhancer.live.pipeline.LearnerWorker;
import bnmf.enhancer.live.pipeline.Session;
import bnmf.enhancer.live.pipeline.WarmUp;
import bnmf.enhancer.live.pipeline.Wiring;
import bnmf.enhancer.settings.Latency;
import bnmf.enhancer.settings.Settings;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Spectra;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Live audio from microphone to speaker, kept going. Its supervisor thread opens the devices, watches them, opens them
 * again when they are lost, lets go of them while nobody wants the sound, sizes the jitter buffer, and does all the logging that the audio threads must not.
 */
public final class LivePipeline implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LivePipeline.class);
    private static final int TICK_MILLIS = 200;

    /** Counted in ticks, not by the clock, so that a pause of the whole process is not blamed on the devices. */
    private static final int TICKS_TO_GIVE_UP = 5;

    /** A device may take seconds to wake, opening is what waiting costs, and a suspended one comes back by itself. */
    private static final int TICKS_TO_START = 30;

    /** A tick that takes this long means that the whole process was paused, which no buffer would have bridged. */
    private static final double PAUSE_SECONDS = 0.5;

    private static final int LONGEST_BACK_OFF_MILLIS = 800;

    /** A call may close its stream and open the next a moment later. */
    private static final int TICKS_TO_REST = 5;

    private final Wiring wiring;
    private final Kernels kernels;
    private final Meters meters = new Meters();
    private final LearnerWorker learner = new LearnerWorker(meters.learnerFaults);
    private final EngineKeeper engines;
    private final JitterBuffer buffer;
    private final Reporter reporter;
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private final Queue<Runnable> choices = new ConcurrentLinkedQueue<>();
    private final Thread supervisor = Session.daemon(this::supervise, "supervisor");
    private volatile long startNanos;
    private volatile boolean warm;
    private volatile boolean waitsForDevice;
    private boolean hasOpened;
    private boolean hasFlowed;
    private boolean toldOfMixing;
    private boolean toldOfResting;

    /** Prepares a pipeline that keeps at least this much audio in the speaker's buffer. */
    public LivePipeline(Wiring wiring, Kernels kernels, Settings settings, double bufferMillis) {
        this.wiring = wiring;
        this.kernels = kernels;
        engines = new EngineKeeper(kernels, settings, learner, meters);
        buffer = new JitterBuffer(bufferMillis, meters);
        reporter = new Reporter(meters, settings);
    }

    /** Returns the jitter buffer that was asked for, or else one that suits the delay mode on an ordinary computer. */
    public static double bufferMillis(Settings settings) {
        return settings.get(ProgramOptions.BUFFER)
                .orElse(settings.latency().millis() < Latency.NORMAL.millis() ? 13 : 24);
    }

    /**
     * Warms the code up and starts the audio, in the background.
     *
     * @param waitForDevice whether a device that is missing at the start is waited for, as one that is lost later is
     * @return completes when the pipeline has stopped, or with the exception that stopped it
     */
    public CompletableFuture<Void> start(boolean waitForDevice) {
        waitsForDevice = waitForDevice;
        supervisor.start();
        return ended;
    }

    /**
     * Starts the audio for a measurement, and returns once it has flowed for two seconds.
     *
     * @throws DeviceError if it does not
     */
    public void startAndAwaitFlow() throws InterruptedException {
        CompletableFuture<Void> over = start(false);
        while (read().seconds() < 2) {
            if (over.isDone()) {
                AllCores.await(over);
            }
            if (secondsRunning() > 20) {
                throw new DeviceError("no audio flows through the devices");
            }
            Thread.sleep(100);
        }
    }

    /** From any thread: gives the jitter buffer this length, which then no longer adapts. */
    public void fixBuffer(double millis) {
        buffer.fix(millis);
    }

    public Devices devices() {
        return wiring.devices();
    }

    /** From any thread: opens the devices again, after a choice that {@link Devices#prepareChoice} has given. */
    public void choose(Runnable choice) {
        choices.add(choice);
    }

    public EngineKeeper engines() {
        return engines;
    }

    /** Returns the time since the warm-up ended. */
    public double secondsRunning() {
        return warm ? (System.nanoTime() - startNanos) * 1e-9 : 0;
    }

    public Reading read() {
        return meters.read();
    }

    /** Stops within half a second, whatever state the devices are in. */
    @Override
    public void close() {
        supervisor.interrupt();
        try {
            supervisor.join(500);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        learner.close();
    }

    private void supervise() {
        try {
            WarmUp.run(kernels, engines.settings());
            startNanos = System.nanoTime();
            warm = true;
            for (int backOff = TICK_MILLIS;
                    !wiring.devices().areFinished();
                    backOff = Math.min(2 * backOff, LONGEST_BACK_OFF_MILLIS)) {
                if (openAndWatch()) {
                    backOff = TICK_MILLIS / 2;
                    restIfUnwanted();
                } else if (!wiring.devices().awaitsWriter() && !wiring.devices().areFinished()) {
                    Thread.sleep(backOff);
                }
            }
            ended.complete(null);
        } catch (InterruptedException stopped) {
            ended.complete(null);
        } catch (RuntimeException | Error e) {
            ended.completeExceptionally(e);
        }
    }

    /** Runs one session to its end, and says whether audio flowed in it. */
    private boolean openAndWatch() throws InterruptedException {
        FrameLayout layout = new FrameLayout(
                Spectra.SAMPLE_RATE, engines.settings().latency().millis());
        double hopMillis = 1000.0 * layout.hop() / layout.sampleRate();
        Duplex duplex;
        for (Runnable choice = choices.poll(); choice != null; choice = choices.poll()) {
            choice.run();
        }
        try {
            duplex = wiring.devices().open(hopMillis, buffer.millis());
        } catch (DeviceError e) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            if (wiring.devices().areFinished()) {
                return false;
            }
            if (!hasOpened && !waitsForDevice && !wiring.devices().awaitsWriter()) {
                throw e;
            }
            reportTrouble(String.valueOf(e.getMessage()));
            return false;
        }
        hasOpened = true;
        if (duplex.microphone().mixesDown() && !toldOfMixing) {
            toldOfMixing = true;
            LOG.info("the microphone's channels are mixed down to mono; 'live --stereo' keeps left and right apart");
        }
        Session session = new Session(duplex, engines, buffer.millis(), meters, wiring);
        try {
            start(session, layout);
            watch(session);
            return session.progress() > 0;
        } finally {
            meters.flowing = false;
            session.close();
        }
    }

    /** A call that ends a rest is waiting, so then the audio comes first. */
    private void start(Session session, FrameLayout layout) throws InterruptedException {
        if (meters.resting) {
            session.start();
        }
        if (wiring.realTime() && !session.canWait()) {
            RealTime.promoteAudioThreads(layout.lowLatency());
        }
        if (!meters.resting) {
            // What setting up has left would otherwise be collected while audio flows.
            System.gc();
            session.start();
        }
    }

    private void restIfUnwanted() throws InterruptedException {
        if (meters.resting) {
            if (!toldOfResting) {
                toldOfResting = true;
                LOG.info("resting: the real device is released whenever no program uses the virtual one");
            }
            System.gc();
            wiring.devices().awaitWanted();
        }
    }

    private void watch(Session session) throws InterruptedException {
        int unwantedTicks = 0;
        long progress = 0;
        long mishaps = 0;
        double lastPause = Double.NEGATIVE_INFINITY;
        for (int idleTicks = 0; idleTicks < ticksToGiveUp(progress) && !session.isLost(); ) {
            double before = secondsRunning();
            Thread.sleep(TICK_MILLIS);
            lastPause = secondsRunning() - before > PAUSE_SECONDS ? secondsRunning() : lastPause;
            idleTicks = session.progress() == progress ? idleTicks + 1 : 0;
            idleTicks = session.canWait() ? Math.min(idleTicks, TICKS_TO_GIVE_UP - 1) : idleTicks;
            // Dropouts count once audio flows again: those of a device that is dying say nothing about the jitter
            // buffer.
            if (idleTicks == 0) {
                reportFlow();
                long total = meters.dropouts.get() + meters.gaps.get();
                buffer.adapt(
                        session, secondsRunning(), progress > 0 && total > mishaps && secondsRunning() - lastPause > 1);
                mishaps = total;
            }
            progress = session.progress();
            meters.flowing = progress > 0 && idleTicks < ticksToGiveUp(progress) / 2;
            reporter.report(engines.settings());
            unwantedTicks = wiring.devices().areWanted() ? 0 : unwantedTicks + 1;
            boolean rests = unwantedTicks >= TICKS_TO_REST && idleTicks == 0 && !session.isLost();
            if (rests || !choices.isEmpty()) {
                meters.resting = rests;
                wiring.devices().settle();
                return;
            }
        }
        if (!session.isLost() || !wiring.devices().settle()) {
            reportTrouble(session.isLost() ? "an audio device was lost" : "an audio device stopped answering");
        }
    }

    private int ticksToGiveUp(long progress) {
        return progress == 0 ? TICKS_TO_START : TICKS_TO_GIVE_UP + (int) (buffer.millis() / TICK_MILLIS);
    }

    private void reportFlow() {
        if (!meters.trouble.isEmpty()) {
            LOG.info(hasFlowed ? "audio is flowing again" : "audio is flowing");
        }
        meters.trouble = "";
        meters.resting = false;
        hasFlowed = true;
    }

    /** Logs each cause once, however many tries it spoils in a row. */
    private void reportTrouble(String cause) {
        meters.deviceLosses.addAndGet(hasFlowed && meters.trouble.isEmpty() ? 1 : 0);
        if (!cause.equals(meters.trouble)) {
            LOG.warn("{}; waiting for it", cause);
        }
        meters.trouble = cause;
        meters.resting = false;
    }
}
