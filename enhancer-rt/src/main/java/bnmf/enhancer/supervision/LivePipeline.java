package bnmf.enhancer.supervision;

import bnmf.enhancer.device.Devices;
import bnmf.enhancer.device.Devices.Duplex;
import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.kernel.Kernels;
import bnmf.enhancer.meter.Meters;
import bnmf.enhancer.meter.Reading;
import bnmf.enhancer.pipeline.Controls;
import bnmf.enhancer.pipeline.EngineKeeper;
import bnmf.enhancer.pipeline.LearnerWorker;
import bnmf.enhancer.pipeline.Session;
import bnmf.enhancer.pipeline.WarmUp;
import bnmf.enhancer.pipeline.Wiring;
import bnmf.enhancer.stft.FrameLayout;
import bnmf.enhancer.stft.Spectra;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Live audio from microphone to speaker, kept going. Its supervisor thread opens the devices, watches them, opens them
 * again when they are lost or need another buffer, and does all the logging that the audio threads must not.
 */
public final class LivePipeline implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LivePipeline.class);
    private static final int TICK_MILLIS = 100;

    /** Counted in ticks, not by the clock, so that a pause of the whole process is not blamed on the devices. */
    private static final int TICKS_TO_GIVE_UP = 10;

    /** A tick that takes this long means that the whole process was paused, which no buffer would have bridged. */
    private static final double PAUSE_SECONDS = 0.4;

    private static final int LONGEST_BACK_OFF_MILLIS = 800;

    /** Room in the output's buffer above the cushion: a hop, and the step in which a device takes audio. */
    private static final double MOST_HEADROOM_MILLIS = 32;

    private final Wiring wiring;
    private final Kernels kernels;
    private final Meters meters = new Meters();
    private final LearnerWorker learner = new LearnerWorker(meters.learnerFaults);
    private final EngineKeeper engines;
    private final BufferPolicy buffer;
    private final Reporter reporter = new Reporter(meters);
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private final Thread supervisor = Session.daemon(this::supervise, "supervisor");
    private volatile long startNanos;
    private volatile boolean warm;
    private volatile boolean waitsForDevice;
    private boolean hasOpened;
    private boolean hasFlowed;
    private boolean inTrouble;

    /** Prepares a pipeline that keeps at least this much audio in the speaker's buffer. */
    public LivePipeline(Wiring wiring, Kernels kernels, Controls controls, double bufferMillis) {
        this.wiring = wiring;
        this.kernels = kernels;
        engines = new EngineKeeper(kernels, controls, learner, meters);
        buffer = new BufferPolicy(bufferMillis);
    }

    /** Returns the cushion that suits a delay mode on an ordinary computer. */
    public static double defaultBufferMillis(boolean lowLatency) {
        return lowLatency ? 16 : 32;
    }

    /** Opens devices with tight buffers: after an underrun, a sound server waits until the output's is nearly full, and stays that late. */
    public static Duplex open(Devices devices, double cushionMillis, double hopMillis) {
        double headroom = Math.max(2 * hopMillis, Math.min(cushionMillis, MOST_HEADROOM_MILLIS));
        return devices.open(Math.max(cushionMillis, 2 * hopMillis), cushionMillis + headroom);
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
            WarmUp.run(kernels, engines.controls().settings());
            startNanos = System.nanoTime();
            warm = true;
            for (int backOff = TICK_MILLIS; ; backOff = Math.min(2 * backOff, LONGEST_BACK_OFF_MILLIS)) {
                if (openAndWatch()) {
                    backOff = TICK_MILLIS / 2;
                } else {
                    Thread.sleep(backOff);
                }
            }
        } catch (InterruptedException stopped) {
            ended.complete(null);
        } catch (RuntimeException | Error e) {
            ended.completeExceptionally(e);
        }
    }

    /** Runs one session to its end, and says whether audio flowed in it. */
    private boolean openAndWatch() throws InterruptedException {
        FrameLayout layout = new FrameLayout(
                Spectra.SAMPLE_RATE, engines.controls().settings().lowLatency());
        double hopMillis = 1000.0 * layout.hop() / layout.sampleRate();
        Duplex duplex;
        try {
            duplex = open(wiring.devices(), buffer.millis(), hopMillis);
        } catch (DeviceError e) {
            if (!hasOpened && !waitsForDevice) {
                throw e;
            }
            reportTrouble(String.valueOf(e.getMessage()));
            return false;
        }
        hasOpened = true;
        Session session = new Session(duplex, engines, buffer.millis(), meters, wiring);
        try {
            watch(session);
            return session.progress() > 0;
        } finally {
            meters.flowing = false;
            session.close();
        }
    }

    private void watch(Session session) throws InterruptedException {
        long progress = 0;
        long dropouts = meters.dropouts.get();
        long lateFrames = 0;
        double lastPause = Double.NEGATIVE_INFINITY;
        // After a start, progress shows only once the speaker's buffer, of up to two cushions, has been written
        // through.
        int fillingTicks = (int) (2 * buffer.millis() / TICK_MILLIS);
        for (int idleTicks = 0; idleTicks < ticksToGiveUp() + fillingTicks && !session.isLost(); ) {
            double before = secondsRunning();
            Thread.sleep(TICK_MILLIS);
            lastPause = secondsRunning() - before > PAUSE_SECONDS ? secondsRunning() : lastPause;
            if (wiring.realTime() && progress == 0 && session.progress() > 0) {
                RealTime.promoteAudioThreads();
            }
            idleTicks = session.progress() == progress ? idleTicks + 1 : 0;
            progress = session.progress();
            if (idleTicks == 0 && inTrouble) {
                inTrouble = false;
                LOG.info(hasFlowed ? "audio is flowing again" : "audio is flowing");
            }
            hasFlowed |= idleTicks == 0;
            meters.flowing = progress > 0 && idleTicks < TICKS_TO_GIVE_UP / 2 + fillingTicks;
            reporter.report();
            // Dropouts count once audio flows again: those of a device that is dying say nothing about the buffer.
            if (idleTicks == 0) {
                boolean droppedOut = meters.dropouts.get() != dropouts && secondsRunning() - lastPause > 1;
                dropouts = meters.dropouts.get();
                lateFrames = session.lateFrames();
                boolean quiet = meters.outputPower < Math.max(1e-6, meters.inputPower / 30);
                if (buffer.update(secondsRunning(), droppedOut && !isBufferCapped(), quiet)) {
                    reportBuffer(droppedOut);
                    return;
                }
            }
        }
        if (session.isLost()) {
            reportTrouble("an audio device was lost");
        } else if (session.lateFrames() - lateFrames >= BufferPolicy.DROPOUTS_TO_GROW
                && !isBufferCapped()
                && buffer.grow(secondsRunning())) {
            // Frames keep coming, but so late that the audio never gets going.
            reportBuffer(true);
        } else {
            reportTrouble("an audio device stopped answering");
        }
    }

    /** Says whether the speaker granted less than was asked for, so that asking for more is of no use. */
    private boolean isBufferCapped() {
        return meters.cushionMillis < 0.9 * buffer.millis();
    }

    /** Opening is what waiting costs, and a suspended device that is open comes back by itself. */
    private int ticksToGiveUp() {
        return inTrouble ? 6 * TICKS_TO_GIVE_UP : TICKS_TO_GIVE_UP;
    }

    private void reportBuffer(boolean grown) {
        LOG.info(
                "{}: the buffer is now {} ms",
                grown ? "repeated dropouts" : "no dropouts for a while",
                Math.round(buffer.millis()));
    }

    private void reportTrouble(String cause) {
        if (!inTrouble) {
            meters.deviceLosses.addAndGet(hasFlowed ? 1 : 0);
            LOG.warn("{}; waiting for it", cause);
        }
        inTrouble = true;
    }
}
