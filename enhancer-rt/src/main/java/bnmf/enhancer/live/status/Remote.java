package bnmf.enhancer.live.status;

import bnmf.enhancer.live.pipeline.Controls;
import bnmf.enhancer.live.pipeline.EngineKeeper;
import bnmf.enhancer.live.supervision.StateFolder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What has been set from the page or the API. The controls are always made anew from the configuration and these changes,
 * so nothing of an earlier configuration lingers. With a state folder the changes outlast a restart.
 */
public final class Remote {
    private static final Logger LOG = LoggerFactory.getLogger(Remote.class);

    private final EngineKeeper engines;
    private final @Nullable StateFolder state;
    private volatile Controls configured;
    private volatile boolean stored = true;
    private JsonObject changes = new JsonObject();

    /** Takes the engines' controls for the configured ones, and lays the stored changes over them. */
    public Remote(EngineKeeper engines, @Nullable StateFolder state) {
        this.engines = engines;
        this.state = state;
        configured = engines.controls();
        if (state != null) {
            state.read(StoredSettings.FILE, StoredSettings::read).ifPresent(this::restore);
        }
    }

    /** Takes over a configuration that was read again. It replaces all changes. */
    public synchronized void reload(Controls controls) {
        configured = controls;
        reset();
    }

    Controls configured() {
        return configured;
    }

    /** Says whether the changes would outlast a restart. */
    boolean keepsChanges() {
        return state != null && stored;
    }

    /** Makes all of the changes, or none. */
    synchronized void change(JsonObject more) {
        JsonObject all = changes.deepCopy();
        more.asMap().forEach(all::add);
        adopt(all);
        store();
    }

    /** Goes back to the configuration. */
    synchronized void reset() {
        boolean hadChanges = !changes.isEmpty();
        adopt(new JsonObject());
        if (hadChanges || !stored) {
            store();
        }
    }

    private void adopt(JsonObject wanted) {
        Controls controls = configured;
        for (Map.Entry<String, JsonElement> change : wanted.entrySet()) {
            controls = ControlKeys.with(controls, change.getKey(), change.getValue());
        }
        Controls checked = controls;
        engines.change(before -> checked);
        changes = wanted;
    }

    /** Whoever has changed a flag or the file since then expects that to count, so there the stored value yields. */
    private void restore(StoredSettings settings) {
        JsonObject now = ControlKeys.valuesOf(configured);
        settings.controls().asMap().forEach((key, value) -> {
            JsonElement then = settings.configured().get(key);
            if (then == null || then.equals(now.get(key))) {
                try {
                    JsonObject all = changes.deepCopy();
                    all.add(key, value);
                    adopt(all);
                } catch (IllegalArgumentException unfit) {
                    LOG.warn("{}: {} is left out: {}", StoredSettings.FILE, key, unfit.getMessage());
                }
            }
        });
        if (!changes.isEmpty()) {
            LOG.info("as last set from the page: {}", changes);
        }
        if (changes.size() < settings.controls().size()) {
            store();
        }
    }

    private void store() {
        if (state != null) {
            JsonObject then = ControlKeys.valuesOf(configured);
            JsonObject set = ControlKeys.valuesOf(engines.controls());
            then.keySet().retainAll(changes.keySet());
            set.keySet().retainAll(changes.keySet());
            stored = state.write(StoredSettings.FILE, new StoredSettings(set, then).toBytes());
        }
    }
}
