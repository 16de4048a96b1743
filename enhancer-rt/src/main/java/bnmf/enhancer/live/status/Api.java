package bnmf.enhancer.live.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import bnmf.enhancer.fault.DeviceError;
import bnmf.enhancer.live.device.Devices;
import bnmf.enhancer.live.device.Direction;
import bnmf.enhancer.live.meter.EchoMeters.Echo;
import bnmf.enhancer.live.meter.Reading;
import bnmf.enhancer.live.meter.SoundMeters;
import bnmf.enhancer.live.supervision.LivePipeline;
import bnmf.enhancer.live.supervision.StateFolder;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Options;
import bnmf.enhancer.settings.Settings;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What the routes do, apart from HTTP. They read meters and hand changes over, so the audio threads never wait. */
public final class Api {
    private static final String UNNAMED = "saved";

    private final LivePipeline pipeline;
    private final Scope scope;
    private final Remote remote;
    private final @Nullable StateFolder state;
    private final BooleanSupplier recording;

    /** Creates the routes. They can tell whether the audio is being recorded, and can neither start nor stop that. */
    public Api(
            LivePipeline pipeline, Scope scope, Remote remote, @Nullable StateFolder state, BooleanSupplier recording) {
        this.pipeline = pipeline;
        this.scope = scope;
        this.remote = remote;
        this.state = state;
        this.recording = recording;
    }

    Reply health() {
        Reading reading = pipeline.read();
        return Reply.json(reading.flowing() || reading.resting() ? 200 : 503, Map.of("flowing", reading.flowing()));
    }

    Reply metrics() throws IOException {
        return Metrics.of(pipeline.read(), pipeline.engines().settings(), scope);
    }

    Reply status() {
        Reading reading = pipeline.read();
        Settings settings = pipeline.engines().settings();
        Map<String, Object> status = new LinkedHashMap<>();
        status.put("flowing", reading.flowing());
        status.put("resting", reading.resting());
        status.put("muted", reading.muted());
        status.put("trouble", reading.trouble());
        status.put("devices", reading.devices());
        status.put("seconds", reading.seconds());
        status.put("input_db", reading.inputDb());
        status.put("output_db", reading.outputDb());
        status.put("leveller_db", reading.levellerDb());
        status.put("howl_guard_db", reading.howlGuardDb());
        status.put("limiter_db", reading.limiterDb());
        status.put("limited_seconds", reading.limitedSeconds());
        status.put("noise", reading.noise());
        status.put("sounds", reading.sounds().stream().map(Api::valuesOf).toList());
        status.put("speech_probability", reading.speechProbability());
        status.put("load", reading.load());
        status.put("effort", reading.effort().name().toLowerCase(Locale.ROOT));
        status.put("delay_ms", reading.delayMillis());
        status.put("buffer_ms", reading.bufferMillis());
        status.put("drift_ppm", reading.driftPpm());
        status.put("dropouts", reading.dropouts());
        status.put("gaps", reading.gaps());
        status.put("dropped_hops", reading.droppedHops());
        status.put("device_losses", reading.deviceLosses());
        status.put("faults", reading.faults());
        reading.echo().ifPresent(echo -> status.put("echo", valuesOf(echo, reading.howlGuardDb())));
        status.put("can_supervise", remote.configured().noiseModels().size() == 1);
        status.put("can_balance", reading.outputChannels() > 1);
        status.put("can_choose_voices", settings.refines());
        status.put("has_state_folder", state != null);
        status.put("keeps_controls", remote.keepsChanges());
        status.put("recording", recording.getAsBoolean());
        status.put("noises_saved", state == null ? 0 : state.keptInThisRun());
        status.put("level_target", remote.levelTarget());
        status.put("time_ms", Deadline.now());
        status.put("controls", Controls.valuesOf(settings));
        return Reply.json(200, status);
    }

    Reply spectra(@Nullable String query) {
        if (query != null && !query.matches("from=\\d{1,15}")) {
            throw new Refusal(400, "the only parameter is from, a whole number");
        }
        long from = query == null ? 0 : Long.parseLong(query.substring("from=".length()));
        Settings settings = pipeline.engines().settings();
        double gainDb = settings.get(Options.MUTE)
                ? Double.NEGATIVE_INFINITY
                : settings.gain() + pipeline.read().levellerDb();
        return Reply.json(200, scope.since(from, settings.get(Options.BYPASS), gainDb));
    }

    /** Makes all of the changes, or none. */
    Reply control(JsonObject changes, Deadline deadline) {
        List<Runnable> choices = new ArrayList<>();
        for (Direction direction : Direction.values()) {
            JsonElement name = changes.remove(direction.toString());
            if (name != null) {
                choices.add(prepareChoice(direction, name));
            }
        }
        remote.change(changes, deadline);
        choices.forEach(pipeline::choose);
        return status();
    }

    /** The same for values as they are typed in a shell. */
    Reply set(JsonObject typed, Deadline deadline) {
        return control(Controls.ofTyped(typed, pipeline.engines().settings()), deadline);
    }

    Reply devices() {
        Devices devices = pipeline.devices();
        try {
            return Reply.json(
                    200,
                    Map.of("input", devices.offered(Direction.INPUT), "output", devices.offered(Direction.OUTPUT)));
        } catch (DeviceError e) {
            throw new Refusal(503, String.valueOf(e.getMessage()));
        }
    }

    Reply reset(JsonObject request, Deadline deadline) {
        if (!request.isEmpty()) {
            throw new Refusal(400, "a reset takes no keys");
        }
        remote.reset(deadline);
        return status();
    }

    /** Gives the noise that is sounding, under the name in the query if there is one, or else the saved file that it names. */
    Reply downloadNoise(@Nullable String rawQuery) {
        String[] parameter = Objects.requireNonNullElse(rawQuery, "").split("=", 2);
        String value = parameter.length == 2 ? URLDecoder.decode(parameter[1], UTF_8) : "";
        SourceModel noise = switch (parameter[0]) {
            case "name" -> presentNoise(value);
            case "file" ->
                stateFolder().kept(value).orElseThrow(() -> new Refusal(404, "no noise is saved in such a file"));
            default -> presentNoise(UNNAMED);
        };
        return new Reply(200, "application/octet-stream", ModelFile.toBytes(noise));
    }

    /** The name goes into the model, never into the name of its file. */
    Reply storeNoise(JsonObject request, Deadline deadline) {
        if (!Set.of("name").containsAll(request.keySet())) {
            throw new Refusal(400, "the only key is name");
        }
        StateFolder folder = stateFolder();
        JsonElement name = request.has("name") ? request.get("name") : new JsonPrimitive(UNNAMED);
        if (!(name instanceof JsonPrimitive text && text.isString())) {
            throw new Refusal(400, "name must be text");
        }
        SourceModel noise = presentNoise(name.getAsString());
        deadline.check();
        return Reply.json(201, Map.of("file", folder.keep(noise)));
    }

    Reply savedNoises() {
        StateFolder folder = stateFolder();
        return Reply.json(
                200,
                folder.kept().stream()
                        .flatMap(file ->
                                folder.kept(file).map(noise -> Map.of("file", file, "name", noise.name())).stream())
                        .toList());
    }

    /** Only a sound system's devices can be chosen, so no request reaches a file or a pipe. */
    private Runnable prepareChoice(Direction direction, JsonElement name) {
        if (!(name instanceof JsonPrimitive text && text.isString())
                || text.getAsString().isBlank()) {
            throw new Refusal(400, direction + " must be part of a device's name, or default");
        }
        try {
            return pipeline.devices().prepareChoice(direction, text.getAsString());
        } catch (DeviceError e) {
            throw new Refusal(409, String.valueOf(e.getMessage()));
        }
    }

    private static Map<String, Object> valuesOf(Echo echo, double howlGuardDb) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("state", echo.state().name().toLowerCase(Locale.ROOT));
        echo.delayMillis().ifPresent(millis -> values.put("delay_ms", millis));
        values.put("reduction_db", echo.reductionDb());
        values.put("howl_guard_db", howlGuardDb);
        values.put("loudspeaker", echo.loudspeaker());
        return values;
    }

    private static Map<String, Object> valuesOf(SoundMeters.Sound sound) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("name", sound.name());
        values.put("heard", sound.heard());
        values.put("times", sound.times());
        sound.lastMillis().ifPresent(millis -> values.put("last_heard_ms", millis));
        return values;
    }

    private StateFolder stateFolder() {
        if (state == null) {
            throw new Refusal(409, "there is no state folder; set live.state_folder, or download the noise with GET");
        }
        return state;
    }

    /** What was learned before a change of method, a lost device or a muted microphone is not what the user hears now. */
    private SourceModel presentNoise(String name) {
        Method method = pipeline.engines().settings().method();
        if (method != Method.AUTO && method != Method.ONLINE) {
            throw new Refusal(409, "this method learns no noise; the methods auto and online do");
        }
        Reading reading = pipeline.read();
        if (!reading.flowing() || reading.muted()) {
            throw new Refusal(409, "the microphone gives no sound, so there is no noise to save");
        }
        return pipeline.engines()
                .presentNoise(name)
                .orElseThrow(() -> new Refusal(409, "no noise has been learned yet; try again in a moment"));
    }
}
