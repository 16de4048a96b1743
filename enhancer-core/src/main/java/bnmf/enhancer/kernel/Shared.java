package bnmf.enhancer.kernel;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Tables that never change, made once for all streams that need the same one, and kept while any of those lives. */
public final class Shared<T> {
    private final Map<List<Object>, WeakReference<T>> tables = new HashMap<>();

    /** Returns the table that was made for equal values of all that it depends on, or else makes it. */
    public synchronized T get(List<Object> dependsOn, Supplier<T> maker) {
        WeakReference<T> known = tables.get(dependsOn);
        T table = known == null ? null : known.get();
        if (table == null) {
            tables.values().removeIf(reference -> reference.get() == null);
            table = maker.get();
            tables.put(dependsOn, new WeakReference<>(table));
        }
        return table;
    }
}
