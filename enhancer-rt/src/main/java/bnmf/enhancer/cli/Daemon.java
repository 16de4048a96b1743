package bnmf.enhancer.cli;

import bnmf.enhancer.config.ProgramOptions;
import bnmf.enhancer.fault.UserError;
import bnmf.enhancer.live.device.Clock;
import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.live.device.Monitor;
import bnmf.enhancer.live.pipeline.Wiring;
import bnmf.enhancer.live.recording.Recorder;
import bnmf.enhancer.live.status.Access;
import bnmf.enhancer.live.status.Api;
import bnmf.enhancer.live.status.LocalServer;
import bnmf.enhancer.live.status.Remote;
import bnmf.enhancer.live.status.Scope;
import bnmf.enhancer.live.status.StatusServer;
import bnmf.enhancer.live.supervision.LivePipeline;
import bnmf.enhancer.live.supervision.StateFolder;
import bnmf.enhancer.option.Option;
import bnmf.enhancer.settings.Settings;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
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

    private final LivePipeline pipeline;
    private final Remote remote;
    private final @Nullable StateFolder state;
    private final @Nullable Recorder recorder;
    private final Api api;
    private final Optional<LocalServer> socket;
    private @Nullable StatusServer server;
    private String pageFragment = "";
    private double nextStore = FIRST_STORE_SECONDS;

    /** Makes every check that needs no audio, and starts the server if one is asked for. */
    Daemon(String command, Settings settings, Optional<Access> access, Devices devices, Optional<Monitor> monitor) {
        if (!settings.get(ProgramOptions.WAIT_FOR_DEVICE)) {
            devices.checkPresent();
        }
        state = settings.get(ProgramOptions.STATE_FOLDER).map(StateFolder::new).orElse(null);
        recorder = settings.get(ProgramOptions.RECORD).map(Recorder::new).orElse(null);
        Scope scope = new Scope();
        Wiring wiring = new Wiring(
                        devices,
                        Clock.SYSTEM,
                        recorder == null ? scope : scope.andThen(recorder),
                        settings.get(ProgramOptions.REAL_TIME))
                .with(monitor);
        pipeline = new LivePipeline(wiring, Runner.kernels(), settings, LivePipeline.bufferMillis(settings));
        if (state != null) {
            pipeline.engines().restore(state.recall());
        }
        remote = new Remote(pipeline.engines(), state);
        api = new Api(pipeline, scope, remote, state, this::isRecording);
        int port = (int) settings.get(ProgramOptions.STATUS_PORT).orElse(0);
        server = access.map(rules -> new StatusServer(rules, port, api)).orElse(null);
        if (server != null) {
            LOG.info("the status page is at {}", server.uri());
        }
        socket = LocalServer.start(command, api, this::page);
        Systemd.sayReady();
    }

    LivePipeline pipeline() {
        return pipeline;
    }

    /** Takes over what can change while audio flows. A mistake leaves all as it is. */
    void reload(Supplier<Settings> source) {
        try {
            Settings settings = source.get();
            remote.reload(settings);
            LOG.info("reloaded the configuration");
            List<Option<?>> waiting = settings.differences(pipeline.engines().settings());
            if (!waiting.isEmpty()) {
                LOG.warn("these changes need a restart: {}", waiting);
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
        socket.ifPresent(LocalServer::close);
        pipeline.close();
        if (recorder != null) {
            recorder.close();
        }
        store();
        synchronized (this) {
            if (server != null) {
                server.close();
            }
        }
    }

    /** A page that nobody has configured gets a free port and a token of its own, so that it is as private as the socket. */
    private synchronized URI page() {
        if (server == null) {
            String token = UUID.randomUUID().toString();
            server = new StatusServer(new Access("localhost", token, List.of()), 0, api);
            pageFragment = "#token=" + token;
        }
        return URI.create(server.uri() + pageFragment);
    }

    private boolean isRecording() {
        return recorder != null && recorder.isRecording();
    }

    private void store() {
        if (state != null) {
            state.remember(pipeline.engines().room());
        }
    }
}
