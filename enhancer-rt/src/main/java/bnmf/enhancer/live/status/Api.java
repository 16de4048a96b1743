package bnmf.enhancer.live.status;

import bnmf.enhancer.live.meter.Reading;
import bnmf.enhancer.live.pipeline.Controls;
import bnmf.enhancer.live.supervision.LivePipeline;
import bnmf.enhancer.live.supervision.StateFolder;
import bnmf.enhancer.model.ModelFile;
import bnmf.enhancer.model.SourceModel;
import bnmf.enhancer.settings.Method;
import bnmf.enhancer.settings.Parameter;
import bnmf.enhancer.settings.Settings;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the routes do, apart from HTTP. They read meters and hand changes over, so the audio threads never wait. */
public final class Api {
    private final LivePipeline pipeline;
    private final Scope scope;
    private final @Nullable StateFolder state;

    /** The method online takes no noise models, so they are kept here for the way back. */
    private volatile List<SourceModel> noiseModels = List.of();

    public Api(LivePipeline pipeline, Scope scope, @Nullable StateFolder state) {
        this.pipeline = pipeline;
        this.scope = scope;
        this.state = state;
    }

    Reply health() {
        boolean flowing = pipeline.read().flowing();
        return Reply.json(flowing ? 200 : 503, Map.of("flowing", flowing));
    }

    Reply metrics() throws IOException {
        return Metrics.of(pipeline.read(), pipeline.engines().controls(), scope);
    }

    Reply status() {
        Reading reading = pipeline.read();
        Controls controls = pipeline.engines().controls();
        Map<String, Object> status = new LinkedHashMap<>();
        status.put("flowing", reading.flowing());
        status.put("muted", reading.muted());
        status.put("devices", reading.devices());
        status.put("seconds", reading.seconds());
        status.put("input_db", reading.inputDb());
        status.put("output_db", reading.outputDb());
        status.put("noise", reading.noise());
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
        status.put("can_supervise", noiseModelsOf(controls.settings()).size() == 1);
        status.put("has_state_folder", state != null);
        status.put(
                "controls",
                Map.of(
                        "bypass", controls.bypass(),
                        "max_attenuation", controls.settings().get(Parameter.MAX_ATTENUATION),
                        "method", controls.settings().method().name().toLowerCase(Locale.ROOT),
                        "output_gain", controls.outputGainDb()));
        return Reply.json(200, status);
    }

    Reply spectra(@Nullable String query) {
        if (query != null && !query.matches("from=\\d{1,15}")) {
            throw new Refusal(400, "the only parameter is from, a whole number");
        }
        long from = query == null ? 0 : Long.parseLong(query.substring("from=".length()));
        return Reply.json(200, scope.since(from, pipeline.engines().controls().bypass()));
    }

    /** Makes all of the changes, or none. */
    Reply control(JsonObject changes) {
        pipeline.engines().change(controls -> {
            Controls changed = controls;
            for (Map.Entry<String, JsonElement> change : changes.entrySet()) {
                changed = with(changed, change.getKey(), change.getValue());
            }
            return changed;
        });
        return status();
    }

    Reply downloadNoise() {
        return new Reply(200, "application/octet-stream", ModelFile.toBytes(learnedNoise("saved")));
    }

    /** The name goes into the model, never into the name of its file. */
    Reply storeNoise(JsonObject request) {
        if (!Set.of("name").containsAll(request.keySet())) {
            throw new Refusal(400, "the only key is name");
        }
        if (state == null) {
            throw new Refusal(409, "there is no state folder; set live.state_folder, or download the noise with GET");
        }
        String name = request.has("name")
                ? typed("name", request.get("name"), JsonPrimitive::isString, "text")
                        .getAsString()
                : "saved";
        return Reply.json(201, Map.of("file", state.keep(learnedNoise(name))));
    }

    private SourceModel learnedNoise(String name) {
        return pipeline.engines()
                .learnedNoise(name)
                .orElseThrow(
                        () -> new Refusal(409, "no noise has been learned yet; the methods auto and online learn it"));
    }

    private Controls with(Controls controls, String key, JsonElement value) {
        Settings settings = controls.settings();
        DoubleSupplier number =
                () -> typed(key, value, JsonPrimitive::isNumber, "a number").getAsDouble();
        return switch (key) {
            case "bypass" ->
                new Controls(
                        settings,
                        typed(key, value, JsonPrimitive::isBoolean, "true or false")
                                .getAsBoolean(),
                        controls.outputGainDb());
            case "output_gain" -> new Controls(settings, controls.bypass(), number.getAsDouble());
            case "max_attenuation" ->
                controls.with(settings.toBuilder()
                        .maxAttenuation(number.getAsDouble())
                        .build());
            case "method" ->
                controls.with(withMethod(
                        settings,
                        typed(key, value, JsonPrimitive::isString, "text").getAsString()));
            default -> throw new Refusal(400, "the controls are bypass, max_attenuation, method and output_gain");
        };
    }

    /** The keeper's lock is held. */
    private Settings withMethod(Settings settings, String name) {
        Method method = Arrays.stream(Method.values())
                .filter(known -> known.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new Refusal(400, "method must be auto, online, hmm or supervised"));
        noiseModels = noiseModelsOf(settings);
        if (method == Method.SUPERVISED && noiseModels.size() != 1) {
            throw new Refusal(400, "the method supervised needs exactly one noise model in the configuration");
        }
        return settings.toBuilder()
                .method(method)
                .noiseModels(method == Method.ONLINE ? List.of() : noiseModels)
                .build();
    }

    private List<SourceModel> noiseModelsOf(Settings settings) {
        return settings.method() == Method.ONLINE ? noiseModels : settings.noiseModels();
    }

    private static JsonPrimitive typed(String key, JsonElement value, Predicate<JsonPrimitive> isRight, String needed) {
        if (value instanceof JsonPrimitive primitive && isRight.test(primitive)) {
            return primitive;
        }
        throw new Refusal(400, key + " must be " + needed);
    }
}
