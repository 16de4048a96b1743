package bnmf.enhancer.cli;

import bnmf.enhancer.config.Configuration;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.live.device.Monitor;
import bnmf.enhancer.live.meter.HopObserver;
import bnmf.enhancer.live.pipeline.Controls;
import bnmf.enhancer.live.pipeline.Wiring;
import bnmf.enhancer.live.recording.Recorder;
import bnmf.enhancer.live.status.Access;
import bnmf.enhancer.live.status.Api;
import bnmf.enhancer.live.status.Remote;
import bnmf.enhancer.live.status.Scope;
import bnmf.enhancer.live.status.StatusServer;
import bnmf.enhancer.live.supervision.LivePipeline;
import bnmf.enhancer.live.supervision.StateFolder;
import bnmf.enhancer.method.hmm.BnmfHmm;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What surrounds the live pipeline: the status server, the state folder and reloading. The main thread calls it. */
final class Daemon implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);

    private static final double FIRST_STORE_SECONDS = 10;

    /** Seldom, to spare a small box's memory card. */
    private static final double STORE_SECONDS = 300;

    private final Configuration started;
    private final LivePipeline pipeline;
    private final Remote remote;
    private final @Nullable StateFolder state;
    private final @Nullable Recorder recorder;
    private final @Nullable StatusServer server;
    private double nextStore = FIRST_STORE_SECONDS;

    /** Makes every check that needs no audio, and starts the server if one is asked for. */
    Daemon(Configuration configuration, Devices devices, Optional<Monitor> monitor, boolean mayHowl) {
        started = configuration;
        Controls controls = configuration.controls();
        Access access = configuration.statusPort == 0 ? null : configuration.access();
        if (!configuration.waitForDevice) {
            devices.checkPresent();
        }
        state = configuration.stateFolder == null ? null : new StateFolder(configuration.stateFolder);
        Scope scope = new Scope();
        recorder = configuration.recordFolder == null ? null : new Recorder(configuration.recordFolder);
        HopObserver observer = access == null ? HopObserver.NONE : scope;
        Wiring wiring = new Wiring(
                        devices,
                        Clock.SYSTEM,
                        recorder == null ? observer : observer.andThen(recorder),
                        configuration.realTime)
                .with(monitor)
                .withRiskOfHowl(mayHowl);
        pipeline = new LivePipeline(wiring, Runner.kernels(), controls, configuration.jitterBufferMillis());
        if (state != null) {
            state.recall().ifPresent(pipeline.engines()::remember);
            state.recallRoom().ifPresent(pipeline.engines()::restore);
        }
        remote = new Remote(pipeline.engines(), state);
        server = access == null
                ? null
                : new StatusServer(
                        access, configuration.statusPort, new Api(pipeline, scope, remote, state, this::isRecording));
        if (server != null) {
            LOG.info("the status page is at {}", server.uri());
        }
        Systemd.sayReady();
    }

    LivePipeline pipeline() {
        return pipeline;
    }

    /** Takes over what can change while audio flows. A mistake leaves all as it is. */
    void reload(Supplier<Configuration> source) {
        try {
            Configuration configuration = source.get();
            remote.reload(configuration.controls());
            LOG.info("reloaded the configuration");
            if (!configuration.fixedAtStart().equals(started.fixedAtStart())) {
                LOG.warn(
                        "changes to the latency, echo cancellation, the devices, their buffer and priority, recording, the state folder and the status server need a restart");
            }
        } catch (UserError mistake) {
            LOG.error("not reloaded, so the running settings stay: {}", mistake.getMessage());
        }
    }

    /** Stores the learned noise when that is due. Only the time in which audio has flowed counts. */
    void tick() {
        if (state != null && pipeline.read().seconds() > nextStore) {
            nextStore += STORE_SECONDS;
            store();
        }
    }

    @Override
    public void close() {
        pipeline.close();
        if (recorder != null) {
            recorder.close();
        }
        store();
        if (server != null) {
            server.close();
        }
    }

    private boolean isRecording() {
        return recorder != null && recorder.isRecording();
    }

    private void store() {
        if (state != null) {
            pipeline.engines().learnedNoise(BnmfHmm.LEARNED_NOISE).ifPresent(state::remember);
            state.remember(pipeline.engines().room());
        }
    }
}
