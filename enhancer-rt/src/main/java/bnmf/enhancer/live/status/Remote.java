package bnmf.enhancer.live.status;

import bnmf.enhancer.live.pipeline.EngineKeeper;
import bnmf.enhancer.live.supervision.StateFolder;
import bnmf.enhancer.settings.Settings;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What has been set from the page or the API. The controls are always made anew from the configuration and these changes,
 * so nothing of an earlier configuration lingers. With a state folder the changes outlast a restart. They are written
 * outside the lock, so that a disk that hangs cannot hold up Mute.
 */
public final class Remote {
    private static final Logger LOG = LoggerFactory.getLogger(Remote.class);
    private static final double USUAL_LEVEL_DBFS = -26;

    private final EngineKeeper engines;
    private final @Nullable StateFolder state;
    private volatile Settings configured;
    private volatile boolean stored = true;

    /** The leveller's target as it was last set from here. It outlasts turning the leveller off. */
    private volatile OptionalDouble lastLevel = OptionalDouble.empty();

    private JsonObject changes = new JsonObject();
    private boolean unwritten;
    private boolean writing;

    /** Takes the engines' controls for the configured ones, and lays the stored changes over them. */
    public Remote(EngineKeeper engines, @Nullable StateFolder state) {
        this.engines = engines;
        this.state = state;
        configured = engines.settings();
        if (state != null) {
            state.read(StoredSettings.FILE, StoredSettings::read).ifPresent(this::restore);
        }
    }

    /** Takes over a configuration that was read again. It replaces all changes. */
    public void reload(Settings settings) {
        synchronized (this) {
            configured = settings;
            forget(Deadline.NONE);
        }
        store();
    }

    Settings configured() {
        return configured;
    }

    /** Says whether the changes would outlast a restart. */
    boolean keepsChanges() {
        return state != null && stored;
    }

    /** Returns the leveller's target, or the one to turn it on with. */
    double levelTarget() {
        return lastLevel.orElse(configured.level().orElse(USUAL_LEVEL_DBFS));
    }

    /** Makes all of the changes, or none. */
    void change(JsonObject more, Deadline deadline) {
        synchronized (this) {
            JsonObject all = changes.deepCopy();
            more.asMap().forEach(all::add);
            adopt(all, deadline);
            unwritten = true;
        }
        store();
    }

    /** Goes back to the configuration. */
    void reset(Deadline deadline) {
        forget(deadline);
        store();
    }

    private synchronized void forget(Deadline deadline) {
        boolean hadChanges = !changes.isEmpty();
        adopt(new JsonObject(), deadline);
        lastLevel = OptionalDouble.empty();
        unwritten |= hadChanges || !stored;
    }

    private void adopt(JsonObject wanted, Deadline deadline) {
        Settings settings = configured;
        for (Map.Entry<String, JsonElement> change : wanted.entrySet()) {
            settings = Controls.with(settings, change.getKey(), change.getValue());
        }
        Settings checked = settings;
        engines.change(before -> {
            deadline.check();
            return checked;
        });
        changes = wanted;
        if (wanted.has("level") && checked.level().isPresent()) {
            lastLevel = checked.level();
        }
    }

    private void restore(StoredSettings settings) {
        settings.controls().asMap().forEach((key, value) -> {
            if (settings.stillHolds(key, configured)) {
                try {
                    JsonObject all = changes.deepCopy();
                    all.add(key, value);
                    adopt(all, Deadline.NONE);
                } catch (IllegalArgumentException unfit) {
                    LOG.warn("{}: {} is left out: {}", StoredSettings.FILE, key, unfit.getMessage());
                }
            }
        });
        if (changes.has("level") && lastLevel.isEmpty()) {
            lastLevel = settings.lastLevel();
        }
        if (!changes.isEmpty()) {
            LOG.info("as last set from the page: {}", changes);
        }
        unwritten = !snapshot().configured().equals(settings.configured())
                || changes.size() < settings.controls().size();
        store();
    }

    /** One thread writes at a time, and also writes what the others have changed meanwhile. */
    private void store() {
        if (state == null) {
            return;
        }
        for (StoredSettings next = startWriting(); next != null; next = startWriting()) {
            try {
                stored = state.write(StoredSettings.FILE, next.toBytes());
            } finally {
                synchronized (this) {
                    writing = false;
                }
            }
        }
    }

    private synchronized @Nullable StoredSettings startWriting() {
        if (writing || !unwritten) {
            return null;
        }
        writing = true;
        unwritten = false;
        return snapshot();
    }

    private StoredSettings snapshot() {
        Settings settings = engines.settings();
        JsonObject then = Controls.valuesOf(configured);
        JsonObject set = Controls.valuesOf(settings);
        then.keySet().retainAll(changes.keySet());
        set.keySet().retainAll(changes.keySet());
        return new StoredSettings(set, then, settings.level().isEmpty() ? lastLevel : OptionalDouble.empty());
    }
}
